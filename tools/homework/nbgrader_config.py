"""nbgrader's settings for this course. The file is written once, and is then yours to edit."""

import os
import sysconfig

# nbgrader runs `alembic`, which is on the PATH only if the environment has been activated.
os.environ["PATH"] += os.pathsep + sysconfig.get_path("scripts")

c = get_config()  # type: ignore[name-defined]  # noqa: F821

c.CourseDirectory.course_id = "epidemics"
c.ClearSolutions.code_stub = {"python": "# Answer in this cell."}

# Seconds for one cell. A cell that takes longer is interrupted, and marking goes on.
c.Execute.timeout = 60
# A test that a student has deleted is put back.
c.OverwriteCells.add_missing_cells = True

# By default a feedback page shows the hidden tests and the marking guide.
c.GenerateFeedback.preprocessors = [
    "nbgrader.preprocessors.GetGrades",
    "nbgrader.preprocessors.ClearHiddenTests",
    "nbgrader.preprocessors.ClearMarkScheme",
    "nbconvert.preprocessors.CSSHTMLHeaderPreprocessor",
]
# So would a traceback, which quotes the test that failed. This keeps only its message.
c.Execute.extra_arguments = ["--InteractiveShell.xmode=Minimal", "--HistoryManager.enabled=False"]
