"""Work the preview's controls in a browser."""

_SLIDE = "const s = document.getElementById(arguments[0]); s.value = arguments[1]; s.dispatchEvent(new Event('input'))"


def slide(page, day, minutes):
    """To a day of the year, from 0, and a time on the clock."""
    page.execute_script(_SLIDE, "date", day)
    page.execute_script(_SLIDE, "time", minutes)


def text(page, name):
    return page.find_element("id", name).text
