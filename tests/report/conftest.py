"""A headless browser, driven as a reader would drive it."""

import itertools
import os

import pytest

from tests.support.browser import FIREFOX, set_width, start_browser, why_no_browser


@pytest.fixture(scope="session")
def profile(tmp_path_factory):
    return tmp_path_factory.mktemp("profile")


@pytest.fixture(scope="session")
def driver(profile):
    if reason := why_no_browser():
        if os.environ.get("DENDROPY_ANCESTRAL_REQUIRE_BROWSER"):
            pytest.fail(f"{reason}, and DENDROPY_ANCESTRAL_REQUIRE_BROWSER is set", pytrace=False)
        pytest.skip(reason)
    with start_browser(profile) as started:
        yield started


class Reader:
    def __init__(self, driver, folder, downloads):
        self.driver, self.downloads, self.width = driver, downloads, None
        self.paths = (folder / f"report{number}.html" for number in itertools.count())

    def open(self, synthesis):
        path = next(self.paths)
        synthesis.write_report(path)
        self.visit(path)

    def visit(self, path):
        self.driver.get(path.as_uri())

    def resize(self, width):
        if width != self.width:
            set_width(self.driver, width)
        self.width = width

    def one(self, selector):
        return self.driver.find_element("css selector", selector)

    def all(self, selector):
        return self.driver.find_elements("css selector", selector)

    def awaited(self, selector):
        """The matches that an event, which the browser sends later, will have made."""
        return self.wait(lambda: self.all(selector))

    def wait(self, condition):
        from selenium.webdriver.support.wait import WebDriverWait

        return WebDriverWait(self.driver, 30, 0.02).until(lambda _: condition())

    def saved(self, selector, name):
        """The file that a button saves, when it is pressed by keyboard."""
        path = self.downloads / name
        self.one(selector).send_keys(" ")
        content = self.wait(lambda: path.exists() and path.read_bytes())
        path.unlink()
        return content

    def click_at(self, x, y):
        from selenium.webdriver.common.actions.action_builder import ActionBuilder

        actions = ActionBuilder(self.driver, duration=0)
        actions.pointer_action.move_to_location(round(x), round(y)).click()
        actions.perform()

    def values(self, selector, attribute=None):
        """The text of every match, or one of its attributes."""
        return self.driver.execute_script(
            """const [selector, name] = arguments;
            return [...document.querySelectorAll(selector)].map(
              (element) => (name ? element.getAttribute(name) : element.textContent));""",
            selector,
            attribute,
        )

    def press(self, *keys):
        """Type, with the names of special keys in capitals."""
        from selenium.webdriver.common.keys import Keys

        keys = [getattr(Keys, key, key) if key.isupper() else key for key in keys]
        self.driver.switch_to.active_element.send_keys(*keys)

    def find(self, name):
        self.one("#search").clear()
        self.one("#search").send_keys(name)
        self.press("ENTER")

    @property
    def current(self):
        """The item of the tree that has the keyboard."""
        return self.one("#" + self.one("[role=tree]").get_attribute("aria-activedescendant"))

    @property
    def said(self):
        return self.current.get_attribute("aria-label")

    def drawn(self, within):
        """The small trees in a part of the page, as Newick."""
        return self.values(f"{within} .small-tree", "aria-label")


@pytest.fixture
def reader(driver, profile, tmp_path):
    """Any message in the console fails the test, where the driver tells of them."""
    reader = Reader(driver, tmp_path, profile / "downloads")
    yield reader
    reader.resize(None)
    assert FIREFOX or driver.get_log("browser") == []
