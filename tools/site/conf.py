"""Sphinx's settings for the site."""

from typing import Any

from tools.publishing import MATHJAX, MATHJAX_CONFIG, TITLE
from tools.web.pictures import STATIC

project = html_title = TITLE
language = "en"
extensions = ["myst_nb", "sphinx.ext.autodoc", "sphinx.ext.napoleon", "tools.site.passages"]

autodoc_typehints = "none"  # the docstrings give the types in words
autodoc_member_order = "bysource"
default_role = "py:obj"
napoleon_use_ivar = True
napoleon_use_param = napoleon_use_rtype = False
add_module_names = False
toc_object_entries_show_parents = "hide"

nb_execution_mode = "off"
nb_merge_streams = True
nb_code_prompt_show, nb_code_prompt_hide = "Show the code", "Hide the code"

# Read Markdown as JupyterLab does.
myst_enable_extensions = ["amsmath", "dollarmath", "strikethrough"]
myst_dmath_double_inline = True
myst_dmath_allow_labels = False
myst_heading_anchors = 6
smartquotes = False
highlight_language = "text"
# These object to what JupyterLab accepts: a skipped heading level, and ~~text~~.
suppress_warnings = ["myst.header", "myst.strikethrough"]

mathjax_path = MATHJAX
mathjax3_config = MATHJAX_CONFIG

html_theme = "sphinx_book_theme"
html_theme_options = {
    "use_download_button": False,
    "use_fullscreen_button": False,
    "footer_content_items": [],
    "navbar_persistent": [],
}
templates_path = ["templates"]
html_static_path = ["static", str(STATIC)]
html_css_files = ["sliders.css", "course.css", "front.css"]
html_js_files = ["sliders.js", "answers.js", "small_screens.js"]
html_copy_source = False
html_use_index = False


def _keep_formulas_as_written(_app: Any, doctree: Any) -> None:
    r"""Sphinx would wrap a formula of several lines in `split`, where \tag is an error."""
    for node in doctree.findall(lambda node: node.tagname == "math_block"):
        node["classes"].append("amsmath")


def _let_folds_speak(_app: Any, _name: str, _template: str, context: Any, _doctree: Any) -> None:
    """myst-nb's label would hide "Show the code" from a screen reader."""
    if "body" in context:
        context["body"] = context["body"].replace(' aria-label="Toggle hidden content"', "")


def setup(app: Any) -> None:
    app.connect("html-page-context", _let_folds_speak)
    app.connect("doctree-read", _keep_formulas_as_written)
    app.set_html_assets_policy("always")  # a heading with a formula shows in every page's sidebar
