# Each kernel runs this among the learner's own names, so it leaves none behind.
import runpy

runpy.run_path(__file__.removesuffix("kernel_start.py") + "unrun_cells.py", run_name="__main__")
del runpy
