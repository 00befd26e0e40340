import re
import subprocess
import tomllib
from functools import cache
from html.parser import HTMLParser
from pathlib import Path
from urllib.parse import unquote, urljoin, urlsplit
from urllib.request import url2pathname

import nbformat
import pytest

import epilib.teaching
from epilib.course.links import links_in
from epilib.teaching.revision import PROBLEMS
from tools.course import ROOT, lessons, notebooks
from tools.publishing import replacing
from tools.site.binder import binder_link, origin
from tools.site.build import build_site
from tools.site.course_map import read_map
from tools.site.front_page import COVERS

PAGES = [*notebooks(), *sorted(ROOT.glob("docs/*.md"))]
GROUPS = read_map(notebooks()[0])


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.anchors, self.addresses = {""}, []
        self.feed(path.read_text(encoding="utf-8"))

    def handle_starttag(self, tag, attributes):
        for name, value in attributes:
            if name == "id":
                self.anchors.add(value)
            elif name in ("href", "src") and value and not urlsplit(value).scheme:
                self.addresses.append(value)


def broken_links(site):
    read = cache(Page)
    broken = []
    for page in site.rglob("*.html"):
        if "_static" in page.parts:  # the theme's templates
            continue
        for address in read(page).addresses:
            url = urlsplit(urljoin(page.as_uri(), address))
            target = Path(url2pathname(url.path))
            exists = target.is_file() and target.is_relative_to(site)
            anchor = unquote(url.fragment).removeprefix("/")  # a slide's address is #/id
            if not exists or (anchor and anchor not in read(target).anchors):
                broken.append(f"{page.relative_to(site)}: {address}")
    return broken


def page_of(source, site):
    return site / source.relative_to(ROOT).with_suffix(".html")


@pytest.fixture(scope="module")
def built(publish_extra, tmp_path_factory):
    site = tmp_path_factory.mktemp("built") / "site"
    return site, build_site(ROOT, notebooks(), site)


@pytest.fixture(scope="module")
def site(built):
    return built[0]


@pytest.fixture(scope="module")
def built_sample(publish_extra, make_course):
    root, two = make_course(("-", "A [dead link](nowhere.md)."))
    (root / "docs/your-copy.md").write_text("# Your copy")  # the page on installing links to it
    address = "https://ann:secret@github.com/owner/name.git"
    return root / "site", build_site(root, two, root / "site", repository=address, with_slides=True)


@pytest.fixture(scope="module")
def sample(built_sample):
    return built_sample[0]


def test_the_course_builds_with_no_warning_and_no_broken_link(built):
    site, warnings = built
    faults = warnings + broken_links(site)
    assert not faults, "\n".join(faults)


def test_the_front_page_lists_every_lesson_and_the_manual(site):
    listed = {site / address for address in Page(site / "index.html").addresses}
    assert {page_of(source, site) for source in PAGES} <= listed


def test_the_map_has_every_lesson_once_with_the_paper_first():
    assert [entry.notebook for group in GROUPS for entry in group.entries] == notebooks()[1:]
    assert GROUPS[0].title == "The paper" and len(GROUPS[0].entries) == 6


def test_the_map_gives_the_time_that_each_lesson_gives():
    for entry in (entry for group in GROUPS for entry in group.entries):
        prose = " ".join(cell.source for cell in nbformat.read(entry.notebook, 4).cells)
        prose = " ".join(prose.split()).replace("two hours", "120 minutes")
        assert re.findall(r"Time:\*\* about (\d+) minutes", prose) == entry.minutes.split(), entry


def test_a_map_that_names_a_missing_lesson_is_refused(make_course):
    table = "| Lesson | Question | Minutes |\n| --- | --- | --- |\n| [3](03_c.ipynb) | Why? | 5 |"
    _, (_, lesson) = make_course(("-", f"## A map of the course\n\n### All\n\n{table}"))
    with pytest.raises(ValueError, match="03_c.ipynb is missing"):
        read_map(lesson)


def test_the_readme_has_the_groups_of_the_map():
    readme = ROOT / "README.md"
    table = re.search(r"^\| Lesson \|.*?\n\n", readme.read_text(encoding="utf-8"), re.M | re.S)[0]
    _, *parts = re.split(r"^\| \*\*(.+?)\*\* \|", table, flags=re.MULTILINE)
    linked = [[link.target for link in links_in(rows, readme)] for rows in parts[1::2]]
    assert parts[::2] == [group.title for group in GROUPS]
    assert linked == [[entry.notebook for entry in group.entries] for group in GROUPS]


def test_the_sidebar_has_the_groups_of_the_map_and_then_the_manual(site):
    text = (site / "index.html").read_text(encoding="utf-8")
    parts = re.findall(r'"caption-text">(.+?)<(.+?)</ul>', text, re.DOTALL)
    *groups, (last, manual) = [(name, re.findall('href="(.+?).html"', ul)) for name, ul in parts]
    assert groups == [
        (group.title, [f"notebooks/{entry.notebook.stem}" for entry in group.entries])
        for group in GROUPS
    ]
    assert (last, manual[0], manual[-1]) == ("Manual", "install", "reference")


def test_a_lesson_that_is_on_no_map_is_still_in_the_sidebar(sample):
    assert "notebooks/02_b.html" in Page(sample / "index.html").addresses


def test_each_figure_chosen_for_a_card_exists():
    code = "".join(lesson.read_text(encoding="utf-8") for lesson in lessons())
    assert [name for name in COVERS if code.count(f"def {name}(") != 1] == []


def test_the_book_links_to_the_decks_only_if_it_has_them(site, sample):
    assert "../slides/01_a.html" in Page(sample / "notebooks/01_a.html").addresses
    for page in (site / "index.html", page_of(notebooks()[1], site)):
        assert not [address for address in Page(page).addresses if "slides/" in address]


def test_the_page_on_installing_names_the_repository_without_its_password(sample):
    text = (sample / "install.html").read_text(encoding="utf-8")
    assert 'href="https://github.com/owner/name"' in text and "secret" not in text
    assert "../install.html" in Page(sample / "notebooks/01_a.html").addresses


def test_the_citation_has_the_packages_version():
    version = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["version"]
    assert f"\nversion: {version}\n" in (ROOT / "CITATION.cff").read_text(encoding="utf-8")


def test_the_reference_has_every_public_name_with_its_help(site):
    anchors = Page(site / "reference.html").anchors
    assert {"epilib.continuous.nimfa", "epilib.sir.message_passing"} <= anchors
    for package in (epilib, epilib.teaching):
        assert {f"{package.__name__}.{name}" for name in package.__all__} <= anchors
    assert {"epilib.Network.degree", "epilib.models.simulate.SimulationResult"} <= anchors
    text = (site / "reference.html").read_text(encoding="utf-8")
    assert "that a contact infects" in text and "_SupportsArray" not in text


def test_a_dead_link_is_reported_with_its_cell(built_sample):
    sample, (warning,) = built_sample
    assert "02_b.ipynb, cell 3" in warning and "nowhere.md" in warning
    (link,) = broken_links(sample)
    assert "02_b.html" in link and "nowhere.md" in link


def test_links_reach_headings_the_manual_and_source_files(sample):
    addresses = Page(sample / "notebooks/01_a.html").addresses
    assert {"02_b.html#the-end", "../docs/guide.html", "../epilib/model.py.html"} <= set(addresses)
    assert "```" in (sample / "epilib/model.py.html").read_text(encoding="utf-8")


def test_a_learners_own_files_are_not_published(sample):
    assert "01_a.ipynb" in (sample / "notebooks/files.html").read_text(encoding="utf-8")
    assert not [*sample.rglob("my_contacts*"), *sample.rglob("scratch*")]


def test_each_lesson_offers_its_own_notebook(site):
    for lesson in notebooks():
        assert f"../download/{lesson.name}" in Page(page_of(lesson, site)).addresses
        assert (site / "download" / lesson.name).read_bytes() == lesson.read_bytes()


def test_only_a_public_repository_gets_links_to_binder(site, sample):
    assert "mybinder.org/v2" not in page_of(notebooks()[1], site).read_text(encoding="utf-8")
    page = (sample / "notebooks/01_a.html").read_text(encoding="utf-8")
    assert "https://mybinder.org/v2/gh/owner/name/HEAD?labpath=notebooks%2F01_a.ipynb" in page


@pytest.mark.parametrize(
    ("remote", "source"),
    [
        ("git@github.com:owner/name.git", "gh/owner/name"),
        ("https://ann:secret@github.com/owner/name/", "gh/owner/name"),
        ("ssh://git@gitlab.com:22/group/part/name.git", "gl/group%2Fpart%2Fname"),
        ("https://secret@codeberg.org/owner/name", "git/https%3A%2F%2Fcodeberg.org%2Fowner%2Fname"),
        ("https://git.example.org/owner/name", None),
        ("../a/folder", None),
    ],
)
def test_binders_link_comes_from_the_clone_without_its_password(tmp_path, remote, source):
    for command in (["init", "-q"], ["remote", "add", "origin", remote]):
        subprocess.run(["git", *command], cwd=tmp_path, check=True)
    address = origin(tmp_path)
    if source is None:
        assert address == ""
    else:
        link = f"https://mybinder.org/v2/{source}/HEAD?labpath=a.ipynb"
        assert binder_link(address, "a.ipynb") == link


def test_the_book_gives_no_instruction_that_needs_jupyterlab(site):
    for lesson in notebooks():
        text = page_of(lesson, site).read_text(encoding="utf-8")
        assert not re.findall("Ctrl.Enter|Shift.Enter|Run All|[Rr]un this cell|button below", text)


def test_a_revision_problem_is_prose_with_a_folded_solution(site):
    text = (site / "notebooks/revision.html").read_text(encoding="utf-8")
    assert text.count("<summary>Solution</summary>") == 3 * len(PROBLEMS)
    assert not re.search("needs Python|shown in a notebook|not attempted", text)


def test_no_colour_code_of_a_verdict_is_left_on_a_page(site):
    text = page_of(notebooks()[2], site).read_text(encoding="utf-8")
    assert "✗ Exercise 2.2: the bug" in text and "\x1b" not in text


def test_a_failed_build_leaves_the_old_one(tmp_path):
    (tmp_path / "site").mkdir()
    (tmp_path / "site/index.html").write_text("old")
    with pytest.raises(RuntimeError), replacing(tmp_path / "site") as new:
        (new / "index.html").write_text("half")
        raise RuntimeError
    assert [path.read_text() for path in tmp_path.rglob("*.html")] == ["old"]


@pytest.mark.parametrize(
    ("is_there", "failure", "is_fault"),
    [(True, "aborted", False), (True, "failed", True), (False, "aborted", True), (False, "", True)],
)
def test_a_failed_request_is_a_fault_unless_it_was_cancelled_and_its_file_is_there(
    page, page_faults, tmp_path, is_there, failure, is_fault
):
    (tmp_path / "page.html").write_text('<img src="a picture.png">')
    if is_there:
        (tmp_path / "a picture.png").touch()
    if failure:
        page.route("**/*.png", lambda route: route.abort(failure))
    with page.expect_event("requestfailed"):
        page.goto((tmp_path / "page.html").as_uri())
    assert bool(page_faults) == is_fault


def test_a_lesson_reads_as_a_book(static_page, sample):
    static_page.goto((sample / "notebooks/01_a.html").as_uri())
    article = static_page.locator("article")
    widths = article.locator("img").evaluate_all("""(all) => Promise.all(all.map(async (image) => {
        image.loading = "eager";
        await image.decode();
        return image.naturalWidth;
    }))""")
    assert widths == [960] * 3
    assert article.get_by_alt_text("Figure with sliders: beta").is_visible()
    text = article.inner_text()
    assert "<b>Ann</b> & co" in text
    assert "not yet" not in text and "forty-eight" not in text
    article.get_by_text("Solution").click()
    assert "forty-eight" in article.inner_text()


def test_search_works_from_disk(static_page, site):
    static_page.goto((site / "index.html").as_uri())
    static_page.locator(".search-button-field:visible").first.click()
    static_page.keyboard.type("karate")
    static_page.keyboard.press("Enter")
    static_page.wait_for_url("**/search.html?q=karate")
    static_page.locator("#search-results a[href*='02_mmca']").first.click()
    static_page.wait_for_url("**/02_mmca.html*")
    assert "karate" in static_page.inner_text("article")
