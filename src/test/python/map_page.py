"""The map page in headless Chromium, worked as a user would."""

import json
import os
import shutil
from pathlib import Path
from typing import Any

from selenium.webdriver import ActionChains, Chrome, ChromeOptions
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.support.wait import WebDriverWait

PATIENCE_S = 90
FLAGS = [
    "--headless",
    "--disable-gpu",
    "--disable-dev-shm-usage",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--window-size=1400,1000",
]


def on_path(program: str) -> str:
    path = shutil.which(program)
    if path is None:
        raise FileNotFoundError(f"{program} is not on the PATH.")
    return path


class MapPage:
    """Selenium is only partly annotated, so its objects are held as Any."""

    def __init__(self, folder: Path) -> None:
        self.downloads = folder / "downloads"
        options: Any = ChromeOptions()
        options.binary_location = on_path("chromium")
        for flag in [*FLAGS, f"--user-data-dir={folder / 'profile'}"]:
            options.add_argument(flag)
        if hasattr(os, "geteuid") and os.geteuid() == 0:
            options.add_argument("--no-sandbox")
        options.add_experimental_option(
            "prefs", {"download.default_directory": str(self.downloads)}
        )
        options.set_capability("goog:loggingPrefs", {"browser": "SEVERE"})
        service = Service(on_path("chromedriver"))
        self.browser: Any = Chrome(service=service, options=options)
        self.wait = WebDriverWait(self.browser, PATIENCE_S, 0.05)

    def find(self, selector: str) -> Any:
        return self.browser.find_element(By.CSS_SELECTOR, selector)

    def text(self, selector: str) -> str:
        return str(self.find(selector).text)

    def value(self, name: str) -> str:
        return str(self.find(f"[name={name}]").get_property("value"))

    def fill(self, **values: str) -> None:
        for name, value in values.items():
            self.find(f"[name={name}]").clear()
            self.find(f"[name={name}]").send_keys(value)

    def act(self) -> Any:
        chain: Any = ActionChains
        return chain(self.browser, duration=0)

    def settle(self) -> None:
        self.wait.until(lambda _: not self.find("#activity").is_displayed())

    def open(self, *files: Path) -> None:
        self.find("#file").send_keys("\n".join(map(str, files)))
        self.settle()

    def solve(self) -> None:
        self.find("#solve").click()
        self.settle()

    def download(self) -> Any:
        self.find("#download").click()
        self.settle()
        if self.text("#error"):
            raise AssertionError(self.text("#error"))
        file = self.downloads / "routes.geojson"
        self.wait.until(lambda _: file.exists() and file.stat().st_size > 0)
        routes = json.loads(file.read_text())
        file.unlink()
        return routes["features"]

    def console_errors(self) -> list[str]:
        return [line["message"] for line in self.browser.get_log("browser")]

    def has_fetched(self, part: str) -> bool:
        names = self.browser.execute_script(
            "return performance.getEntriesByType('resource').map(e => e.name)"
        )
        return any(part in name for name in names)
