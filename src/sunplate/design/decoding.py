"""Bytes to text, in whatever encoding an editor or a spreadsheet saved them."""

import codecs
import re
from collections.abc import Callable, Collection
from contextlib import suppress
from typing import NamedTuple

from sunplate.design import code_pages
from sunplate.design.code_pages import PAGES, Reading
from sunplate.design.errors import InputError, quoted
from sunplate.design.typed.text import tidy

Clues = Callable[[str], Collection[str]]
"""From one reading of a file, the languages (`pl`) and countries (`PL`) that it is about."""

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
# What Windows saves under these names has more characters than the standards do.
_AS_WINDOWS_MEANS = {"shift_jis": "cp932", "gb2312": "gbk", "euc_kr": "cp949", "big5": "cp950"}
_NOT_FOR_FILES = ("idna", "punycode", "unicode-escape", "raw-unicode-escape", "undefined", "charmap")
_PIECE_OF_UTF8 = re.compile(rb"\xc3[\x80-\xbf]|[\xc4\xc5][\x80-\x99]|\xe2\x80[\x90-\xb3]")
_MOST_LETTERS_BY_CHANCE = 8
_READINGS_ASKED_FOR_CLUES = 4
_NOT_TEXT = "this is not a text file in a known encoding; save it as UTF-8, or name it with --encoding"


class Decoded(NamedTuple):
    text: str
    doubt: str = ""
    """A warning, when the encoding was a guess."""


def no_clues(text: str) -> Collection[str]:
    return ()


def read_encoding(value: object) -> str:
    name = re.sub(r"^(?:windows|win|cp)?[ _-]?(?=\d+$)", "cp", tidy(value))
    with suppress(LookupError, ValueError):
        name = codecs.lookup(name).name
        if name not in _NOT_FOR_FILES:
            "a".encode(name)  # Python also has codecs that are not for text, such as zip.
            return _AS_WINDOWS_MEANS.get(name, name)
    raise InputError(f"--encoding: {quoted(value)} is not known; write one like utf-8, windows-1250 or gbk")


def is_utf8(data: bytes) -> bool:
    return data.decode("utf-8", "ignore").encode() == data


def _strictly(data: bytes, encoding: str, mend: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(encoding, "ignore").count("\n") + 1
        raise InputError(f"line {line} is not {encoding}; {mend}") from None


def _shown(text: str, other: str) -> tuple[str, str]:
    """The first cell or value that two readings differ on, as each has it."""
    cells = (re.finditer(r"[^\r\n,;\t\"=]+", each) for each in (text, other))
    pairs = [
        (a[0].strip(), b[0].strip()) for a, b in zip(*cells, strict=False) if a[0] != b[0] and a[0].strip()
    ]
    mine, theirs = pairs[0] if pairs else ("", "")
    return quoted(mine), quoted(theirs)


def _doubt(text: str, read_as: str, other: Reading | None) -> str:
    mine, theirs = _shown(text, other.text if other else text.encode("ascii", "replace").decode())
    example = f" ({other.encoding} gives {theirs})" if other else ""
    return (
        f"its encoding is a guess: read as {read_as}, it has {mine}. "
        f"If that is wrong, give --encoding{example}, or save it as UTF-8."
    )


def _utf8_doubt(data: bytes, text: str, clues: Clues) -> str:
    """A name or two in a code page can be valid UTF-8 by chance: GBK's 谢伟 is UTF-8's лΰ."""
    beyond_ascii = re.sub(r"[\0-\x7f]+", "", text)
    if not beyond_ascii or len(beyond_ascii) > _MOST_LETTERS_BY_CHANCE or not code_pages.words_of(text):
        return ""
    if max(beyond_ascii) > "\u07ff" or re.search(r"[A-Za-z][^\0-\x7f]|[^\0-\x7f][A-Za-z]", text):
        return ""
    others = [each for each in code_pages.readings(data) if PAGES[each.encoding].common and not each.oddness]
    if not others:
        return ""
    expected = code_pages.pages_for(clues(text))
    likely = [reading for reading in others if reading.encoding in expected]
    if likely or code_pages.oddness(text, "utf-8"):
        return _doubt(text, "UTF-8", (likely or others)[0])
    return ""


def _guess(data: bytes, clues: Clues) -> Decoded:
    found = code_pages.readings(data)
    if not found or re.search(rb"[\0-\x08]", data):
        raise InputError(_NOT_TEXT)
    if code_pages.is_beyond_doubt(found):
        return Decoded(found[0].text)
    ranked = code_pages.likeliest_first(found, data)
    # A town's name gives its country only in the reading that spells it rightly.
    about = next(filter(None, (clues(each.text) for each in ranked[:_READINGS_ASKED_FOR_CLUES])), ())
    best, *others = code_pages.likeliest_first(found, data, about) if about else ranked
    is_misspelt = all(reading.oddness > code_pages.UNUSUAL for reading in found)
    if is_misspelt and any(map(_is_utf8_line, data.splitlines())):
        _strictly(data, "utf-8", "other lines are, so retype it; or give --encoding")
    other = next((reading for reading in others if reading.text != best.text), None)
    return Decoded(best.text, _doubt(best.text, f"{best.encoding} ({PAGES[best.encoding].label})", other))


def _is_utf8_line(line: bytes) -> bool:
    return bool(_PIECE_OF_UTF8.search(line)) and is_utf8(line)


def _decoded(data: bytes, encoding: str | None, clues: Clues) -> Decoded:
    if marked := next((name for mark, name in _MARKS if data.startswith(mark)), None):
        return Decoded(_strictly(data, marked, "save the file again as UTF-8"))
    if encoding:
        text = _strictly(data, encoding, "give another --encoding, or leave it out")
        if is_utf8(data) and text != data.decode() and not encoding.startswith(("utf", "iso2022")):
            mine, theirs = _shown(text, data.decode())
            return Decoded(text, f"--encoding {encoding} gives {mine}; leave it out if {theirs} is meant.")
        return Decoded(text)
    if data.count(0) > len(data) / 6:
        with suppress(UnicodeDecodeError):
            return Decoded(
                data.decode("utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be")
            )
        raise InputError(_NOT_TEXT)
    if is_utf8(data):
        return Decoded(data.decode(), _utf8_doubt(data, data.decode(), clues))
    return _guess(data, clues)


def _plain_lines(text: str) -> str:
    return re.sub(r"\r\r\n|\r\n?", "\n", text.replace("\ufeff", "")).rstrip("\x1a")


def decode_text(data: bytes, encoding: str | None = None, clues: Clues = no_clues) -> Decoded:
    """The text with plain line ends. A byte-order mark comes first, then `encoding`, then UTF-8, then a guess."""
    named = None if encoding is None else read_encoding(encoding)
    text, doubt = _decoded(data, named, lambda reading: clues(_plain_lines(reading)))
    if re.search("[\0-\x08]", text):
        raise InputError(_NOT_TEXT)
    return Decoded(_plain_lines(text), doubt)
