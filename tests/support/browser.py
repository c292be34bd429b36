"""Starting a headless browser, for the report's tests and its benchmark.

It is Chromium, unless DENDROPY_ANCESTRAL_BROWSER is ``firefox``.
"""

import base64
import os
import shutil
from importlib.util import find_spec

FIREFOX = os.environ.get("DENDROPY_ANCESTRAL_BROWSER") == "firefox"
_DRIVER = "geckodriver" if FIREFOX else "chromedriver"
_FIREFOXES = ("firefox", "firefox-esr")
_CHROMIUMS = ("chromium", "chromium-browser", "google-chrome", "chrome")
_FLAGS = (
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-extensions",
    "--disable-smooth-scrolling",
    # These cost over a third of the work of starting the browser and of opening a page.
    "--disable-features=BackForwardCache,RenderDocument,InitialWebUI,"
    "WebUIOmniboxPopup,WebUIOmniboxAimPopup",
    "--window-size=1400,1000",
)


def _browser():
    return next(filter(None, map(shutil.which, _FIREFOXES if FIREFOX else _CHROMIUMS)), None)


def why_no_browser():
    """What is missing, or None."""
    if not _browser() or not shutil.which(_DRIVER):
        return f"the browser and {_DRIVER} are not both on PATH"
    return None if find_spec("selenium") else "selenium is not installed"


def start_browser(profile_folder):
    """What it saves goes to ``downloads`` in that folder."""
    from selenium import webdriver

    downloads = os.path.join(profile_folder, "downloads")
    if FIREFOX:
        return _start_firefox(downloads)
    options = webdriver.ChromeOptions()
    options.binary_location = _browser()
    for flag in (*_FLAGS, f"--user-data-dir={profile_folder}"):
        options.add_argument(flag)
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        options.add_argument("--no-sandbox")  # Chromium will not start as root without it
    saving = {"profile.default_content_setting_values.automatic_downloads": 1}
    options.add_experimental_option("prefs", {"download.default_directory": downloads, **saving})
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    # Given the driver's path, selenium downloads nothing.
    return webdriver.Chrome(options, webdriver.ChromeService(shutil.which(_DRIVER)))


def _start_firefox(downloads):
    from selenium import webdriver

    os.makedirs(downloads)
    options = webdriver.FirefoxOptions()
    options.binary_location = _browser()
    options.enable_bidi = True
    for flag in ("--headless", "--width=1400", "--height=1000"):
        options.add_argument(flag)
    options.set_preference("browser.download.folderList", 2)
    options.set_preference("browser.download.dir", downloads)
    options.set_preference("browser.download.alwaysOpenPanel", False)
    return webdriver.Firefox(options, webdriver.FirefoxService(shutil.which(_DRIVER)))


def set_width(driver, width):
    """Windows cannot be as narrow as a phone, but their pages can. None is the window's width."""
    size = width and {"width": width, "height": 800}
    if FIREFOX:
        driver.browsing_context.set_viewport(context=driver.current_window_handle, viewport=size)
    elif size:
        metrics = {**size, "deviceScaleFactor": 1, "mobile": False}
        driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", metrics)
    else:
        driver.execute_cdp_cmd("Emulation.clearDeviceMetricsOverride", {})


def pdf_of(driver):
    """The page as it is printed. Chromium's driver would give up its own way after 10 s."""
    if FIREFOX:
        return base64.b64decode(driver.print_page())
    return base64.b64decode(driver.execute_cdp_cmd("Page.printToPDF", {})["data"])
