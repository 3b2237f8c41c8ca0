"""One key for the many ways in which people spell a name.

The gazetteer is filed under these keys, so it must be remade after any change here.
"""

import re
import unicodedata

# Letters that Unicode does not take apart into a plain letter and an accent, and the Arabic script's variants.
_VARIANTS = {
    "ae": "æ",
    "oe": "œ",
    "th": "þ",
    "a": "ə",
    "d": "đð",
    "h": "ħ",
    "i": "ı",
    "l": "ł",
    "n": "ŋ",
    "o": "ø",
    "ا": "ٱ",
    "ی": "يىےې",
    "ک": "كڪ",
    "ه": "ةہھەۃ",
    "": "ـءʻʼʽʾʿʹ",
}
_PLAIN = {ord(letter): plain for plain, letters in _VARIANTS.items() for letter in letters}
_SHORT_WORDS = {"saint": "st", "sankt": "st", "sint": "st", "sainte": "ste", "mount": "mt", "fort": "ft"}
# Marks that are left out at will: Latin, Greek and Cyrillic accents, and Hebrew and Arabic vowels.
# Those of Indian scripts and of kana tell words apart, and stay.
_OPTIONAL_MARKS = re.compile("[\u0300-\u036f\u0591-\u05bd\u05bf-\u05c7\u064b-\u065f\u0670]")


def key_of(name: str) -> str:
    """Without case, accents, spaces or punctuation: `Saint-Étienne` and `st etienne` are both `stetienne`."""
    bare = _OPTIONAL_MARKS.sub("", unicodedata.normalize("NFKD", name).casefold()).translate(_PLAIN)
    kept = (str(unicodedata.decimal(c, c)) if unicodedata.category(c)[0] in "LMN" else " " for c in bare)
    return unicodedata.normalize(
        "NFC", "".join(_SHORT_WORDS.get(word, word) for word in "".join(kept).split())
    )


def is_latin(name: str) -> bool:
    """Whether it keeps to those Latin letters and signs that the built-in fonts have."""
    return bool(re.fullmatch("[ -~À-žƏəƠơƯưȘ-țḌḍḤḥḨḩṢṣṬṭẒẓẠ-ỹ‘’–]+", name))


def in_persian_letters(name: str) -> str:
    """An Arabic keyboard has its own yeh and kaf."""
    return name.strip().translate(str.maketrans("يىك", "ییک"))


def is_persian(name: str) -> bool:
    """Whether it keeps to the Persian alphabet, without the further letters of Arabic, Urdu or Kurdish."""
    return bool(re.fullmatch("[آئابپتثجچحخدذرزژسشصضطظعغفقکگلمنوهی \u200c]+", name))
