"""A headless browser, driven as a reader would drive it."""

import itertools
import os

import pytest

from tests.support.browser import FIREFOX, set_width, start_browser, why_no_browser

#: In seconds. Tests wait for conditions, so only a test that fails waits this long.
PATIENCE = 110
_CURRENT = """document.getElementById(
  document.getElementById("tree").getAttribute("aria-activedescendant"))"""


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
        started.set_script_timeout(PATIENCE)
        yield started


class Reader:
    def __init__(self, driver, folder, downloads):
        self.driver, self.downloads, self.own_width = driver, downloads, None
        self.paths = (folder / f"report{number}.html" for number in itertools.count())

    def open(self, synthesis):
        path = next(self.paths)
        synthesis.write_report(path)
        self.visit(path)

    def visit(self, path):
        self.driver.get(path.as_uri())

    def resize(self, width):
        """Wait until it holds, or the next page would be drawn again under a test's hands."""
        self.own_width = self.own_width or self.run("return innerWidth")
        set_width(self.driver, width)
        self.wait(lambda: self.run("return innerWidth") == (width or self.own_width))

    def run(self, script, *arguments):
        return self.driver.execute_script(script, *arguments)

    def one(self, selector):
        return self.driver.find_element("css selector", selector)

    def all(self, selector):
        return self.driver.find_elements("css selector", selector)

    def awaited(self, selector):
        """The matches that an event, which the browser sends later, will have made."""
        return self.wait(lambda: self.all(selector))

    def wait(self, condition):
        from selenium.webdriver.support.wait import WebDriverWait

        return WebDriverWait(self.driver, PATIENCE, 0.02).until(lambda _: condition())

    def saved(self, selector, name):
        """The file that a button saves, when it is pressed by keyboard."""
        # The browser numbers a name that it has used, and may hold it with an empty file.
        pattern = name.replace(".", "*.")
        earlier = set(self.downloads.glob(pattern))
        self.one(selector).send_keys(" ")
        return self.wait(
            lambda: b"".join(p.read_bytes() for p in set(self.downloads.glob(pattern)) - earlier)
        )

    def click_at(self, x, y):
        from selenium.webdriver.common.actions.action_builder import ActionBuilder

        actions = ActionBuilder(self.driver, duration=0)
        actions.pointer_action.move_to_location(round(x), round(y)).click()
        actions.perform()

    def values(self, selector, attribute=None):
        """The text of every match, or one of its attributes."""
        return self.run(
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
        """The name is pasted, since each key takes the browser a frame."""
        self.run(
            """const box = document.getElementById("search");
            box.focus();
            box.value = arguments[0];
            box.dispatchEvent(new Event("input"));
            return box;""",
            name,
        ).send_keys("\n")

    @property
    def current(self):
        """The item of the tree that has the keyboard."""
        return self.run(f"return {_CURRENT}")

    @property
    def said(self):
        return self.run(f"return {_CURRENT}.ariaLabel")

    def drawn(self, within):
        """The small trees in a part of the page, as Newick."""
        return self.values(f"{within} .small-tree", "aria-label")


@pytest.fixture
def reader(driver, profile, tmp_path):
    """Any message in the console fails the test, where the driver tells of them."""
    reader = Reader(driver, tmp_path, profile / "downloads")
    yield reader
    if reader.own_width:
        reader.resize(None)
    assert FIREFOX or driver.get_log("browser") == []
