"""`epilib progress`, for a notebook."""

from pathlib import Path

from epilib.course.progress import overview


def progress(folder: str | Path = ".") -> None:
    """Print which exercises are right, wrong and untried in each lesson, and where to go on.

    It reads the verdicts in the saved lessons, so save yours first. Nothing is run or changed.

    Parameters
    ----------
    folder : str or Path, optional
        Your copy of the course. By default, the folder in which this notebook runs.

    Examples
    --------
    >>> from epilib.teaching import progress
    >>> progress()  # doctest: +SKIP
    """
    print(overview(Path(folder).expanduser()))
