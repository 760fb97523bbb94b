"""Reads a page of the dashboards as a person would: only what is shown, and by its labels."""

import re

import pytest

MARKUP = '</script><img src=x onerror=alert(1)></td><b>&amp;</b> **bold** {{ 7 * 7 }} {a} it\'s "q"'
_FIGURE = re.compile(r"([+−]?[\d,]+(?:\.(\d+))?)(%| million| billion)?")
_UNITS = {None: 1, "%": 0.01, " million": 1e6, " billion": 1e9}


def printed(text):
    """Equals any number that rounds to the first figure in the text."""
    digits, places, unit = _FIGURE.search(text).groups()
    number = float(digits.replace(",", "").replace("−", "-"))
    return pytest.approx(number * _UNITS[unit], abs=0.501 * _UNITS[unit] / 10 ** len(places or ""))


class Reader:
    def __init__(self, tab):
        self.tab = tab

    def wait(self):
        self.tab.wait_for_selector("body[aria-busy=false]")
        return self

    @property
    def answer(self):
        return self.tab.locator(".answer :is(.finding, .absent):visible").inner_text()

    @property
    def text(self):
        return self.tab.inner_text("main")

    def figure(self, label):
        tile = self.tab.locator(".answer dl > div:visible")
        return printed(
            tile.filter(has=self.tab.locator("dt", has_text=label)).inner_text().split("\n")[1]
        )

    def choose(self, **values):
        for name, value in values.items():
            self.tab.select_option(f"select[name={name}]", value=str(value))
        return self.wait()

    def section(self, heading):
        return self.tab.locator("section").filter(has=self.tab.locator("h2", has_text=heading))

    def rows(self, heading):
        shown = self.section(heading).locator("tbody tr:visible")
        return [text.split("\t") for text in shown.all_inner_texts()]
