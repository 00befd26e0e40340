"""Start here."""

from epilib.teaching.exercises.kinds import Exercise, Number

EXERCISES: dict[str, Exercise] = {
    "0.1": Number(
        2 * 5 / 5,
        "The mean degree is twice the number of edges, divided by N.",
        {
            "you counted each edge once, but it adds to the degree of both its ends.": 5 / 5,
            "that is the sum of the degrees. Divide by the number of nodes.": 2 * 5,
        },
    ),
    "0.2": Number(
        8 - 1,
        "Whenever all nodes have the same degree, that degree is the leading eigenvalue.",
        {
            "nobody is their own neighbour.": 8,
            "that is the growth in two steps. Take just one.": 7**2,
            "that is the number of edges. Follow one person's tokens.": 8 * 7 / 2,
        },
    ),
}
