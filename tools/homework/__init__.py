"""Four problem sets, as a course for nbgrader. docs/homework.md is the manual."""
