"""The revision notebook's problems, which draw fresh numbers from a seed."""

from epilib.teaching.revision import beyond, outbreaks, theories

# Mixed on purpose. Learners keep answers under these numbers, so a new problem goes at the end.
PROBLEMS = dict(
    enumerate(
        [
            theories.tomorrow,
            outbreaks.blood_tests,
            theories.staying,
            beyond.four_runs,
            outbreaks.travellers,
            theories.lorries,
            theories.long_steps,
            beyond.flat_share,
            outbreaks.before_it_comes,
            beyond.tutor,
            theories.busy_and_quiet,
            outbreaks.last_day,
            theories.masks,
            beyond.side_by_side,
            outbreaks.two_diseases,
            beyond.from_a_report,
            theories.ward,
            outbreaks.hamlet,
            beyond.lottery,
            theories.two_classes,
            outbreaks.doubling,
            beyond.couple,
        ],
        start=1,
    )
)
