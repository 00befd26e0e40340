"""These tests try what `make site` and `make slides` have built. Run `make test-published`."""

import pytest

from tools.course import ROOT


def built(name):
    folder = ROOT / "build" / name
    if not (folder / "frames").is_dir():
        pytest.fail(f"Run `make {name}` first.", pytrace=False)
    return folder


@pytest.fixture(scope="session")
def book():
    return built("site")


@pytest.fixture(scope="session")
def decks():
    return built("slides")


@pytest.fixture
def other_window(browser):
    """Opens a page in a window with other settings, such as a phone's."""
    windows = []

    def open_page(**settings):
        windows.append(browser.browser.new_context(offline=True, **settings))
        return windows[-1].new_page()

    yield open_page
    for window in windows:
        window.close()


@pytest.fixture
def phone(other_window):
    return other_window(viewport={"width": 360, "height": 740}, has_touch=True, is_mobile=True)


@pytest.fixture(scope="session")
def serious_faults():
    """What axe-core rates as serious or critical, for a reader with a disability."""
    from axe_playwright_python.sync_playwright import Axe

    def find(page):
        # Text that is still fading in has less contrast than it will keep.
        page.evaluate("Promise.allSettled(document.getAnimations().map((one) => one.finished))")
        options = {"resultTypes": ["violations"]}
        found = Axe().run(page, options=options).response["violations"]
        grave = [rule for rule in found if rule["impact"] in ("serious", "critical")]
        return [(rule["id"], node["html"]) for rule in grave for node in rule["nodes"]]

    return find
