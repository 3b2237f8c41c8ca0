"""Short lists in Windows' code pages are read rightly, or come with a message that names --encoding."""

import warnings
from itertools import combinations
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sunplate import InputError, load_design, load_poster_design, make_batch
from sunplate.design.batch import Choices, read_listing
from sunplate.design.decoding import decode_text
from tests.support.svg import Page

CLASSES = [
    ("cp1250", "51.76;19.46", "Łódź Świętochłowice Michał Małgorzata Wąsik Żaneta Józef Paweł"),
    ("cp1250", "50.08;14.42", "Dvořák Jiří Šárka Tomáš Kateřina Růžena Čeněk Zdeněk"),
    ("cp1250", "47.50;19.04", "Győző Erzsébet Szűcs Lőrinc Ágnes Gergő Zsófia Örs"),
    ("cp1250", "45.81;15.98", "Đurđa Ivić Čačić Željko Šime Kovačić Anđela Matić"),
    ("cp1251", "55.75;37.62", "Анна Иван Пётр Юля Ян Фёдор Ия Щукин"),
    ("cp1251", "50.45;30.52", "Ігор Євген Олексій Ґалаґан Марія Їжак Віра Ліля"),
    ("cp1252", "48.86;2.35", "Zoë François Hélène Anaïs Benoît Éloïse Chloé Lætitia"),
    ("cp1252", "40.42;-3.70", "Muñoz José María Íñigo Ángel Begoña Raúl Agüero"),
    ("cp1252", "59.91;10.75", "Søren Åse Bjørn Kjærsti Øystein Müller Þórður Weiß"),
    ("cp1253", "37.98;23.73", "Αθήνα Νίκος Μαρία Γιώργος Ελένη Ζωή Άννα Ίων"),
    ("cp1254", "39.93;32.86", "Ayşe Çağla İsmail Işık Gökhan Doğan Şule Yılmaz"),
    ("cp1255", "32.08;34.78", "דוד שרה נועה יוסף אברהם חן מיכל רון"),
    ("cp1256", "35.70;51.42", "سارا پرويز ژاله محمد علي گلناز رضا مريم"),
    ("cp1257", "56.95;24.11", "Jānis Bērziņš Līga Kārlis Ģirts Ķēniņš Rūta Mārtiņš"),
    ("cp1257", "54.69;25.28", "Eglė Šarūnas Živilė Kęstutis Ąžuolas Rūta Gintarė Česlovas"),
    ("cp874", "13.75;100.50", "สมชาย มาลี สุดา วิชัย นิด ประเสริฐ กมล อรุณ"),
    ("gbk", "39.90;116.40", "王伟 李娜 张敏 谢伟 陆平 毛毛 刘堃 欧阳修"),
    ("cp932", "35.68;139.69", "山田太郎 さくら 佐藤 鈴木一郎 髙橋 ケン 表 能登"),
    ("cp949", "37.57;126.98", "김민준 이서연 박지훈 최유진 홍길동 정 똠방 한치"),
    ("cp950", "25.03;121.56", "陳怡君 林志明 黃淑芬 張家豪 許功 王 李雅婷 吳宗憲"),
]
each_class = pytest.mark.parametrize(("encoding", "site", "names"), CLASSES, ids=range(len(CLASSES)))


def short_lists(names):
    return [some for count in (1, 2, 7) for some in combinations(names.split(), count)]


def read(path, encoding, site, names):
    path.write_bytes("\r\n".join(["name;lat;lon", *(f"{name};{site}" for name in names)]).encode(encoding))
    listing = read_listing(path, Choices(), {})
    return tuple(row.cells["name"] for row in listing.rows), listing.doubt


@each_class
def test_a_list_from_its_own_country_is_read_rightly(tmp_path, encoding, site, names):
    for some in short_lists(names):
        found, doubt = read(tmp_path / "a.csv", encoding, site, some)
        is_also_utf8 = "read as UTF-8" in doubt and any(name in doubt for name in some)
        assert found == some or is_also_utf8, doubt


@each_class
def test_abroad_a_list_is_right_or_shown_as_read(tmp_path, encoding, site, names):
    for some in short_lists(names):
        if _is_utf8(some, encoding):
            continue  # Far from its country, nothing tells it from a list that was saved as UTF-8.
        found, doubt = read(tmp_path / "a.csv", encoding, "-33.87;151.21", some)
        assert found == some or ("--encoding" in doubt and any(name[:2] in doubt for name in found)), found


def _is_utf8(names, encoding):
    return "\ufffd" not in " ".join(names).encode(encoding).decode(errors="replace")


@each_class
def test_utf8_and_a_named_encoding_need_no_guess(tmp_path, encoding, site, names):
    for some in short_lists(names):
        assert read(tmp_path / "a.csv", "utf-8", site, some) == (some, "")
    assert decode_text(names.encode(encoding), encoding) == (names, "")


@settings(max_examples=200)
@given(st.binary(max_size=30))
def test_any_bytes_give_text_or_a_refusal_that_names_the_mend(data):
    try:
        text, doubt = decode_text(data)
    except InputError as error:
        assert "UTF-8" in str(error) or "--encoding" in str(error)
    else:
        assert "\r" not in text and (not doubt or "--encoding" in doubt)


def test_lodz_reaches_its_dial(cli):
    Path("a.csv").write_bytes("name;lat;lon\r\nŁódź;51,76;19,46\r\n".encode("cp1250"))
    status, _, err = cli("batch a.csv --template modern --format svg -o out")
    assert status == 0 and "łódź" in " ".join(Page("out/Łódź.svg").words.lower().split())
    assert err.count("its encoding is a guess") == 1 and "'Łódź'" in err and "--encoding" in err
    assert "guess" not in cli("batch a.csv --encoding 1250 --format csv -o out")[2]


def test_a_refusal_of_rows_still_tells_of_the_guess(cli):
    Path("a.csv").write_bytes("name;lat;lon\n김민준;37.57;126.98\n이서연;137;126.98".encode("cp949"))
    status, _, err = cli("batch a.csv --format csv -o out")
    assert status == 2 and "'김민준'" in err and "--encoding" in err


def test_the_language_and_a_town_are_clues(cli):
    Path("a.csv").write_bytes("name\nرضا".encode("cp1256"))
    assert make_batch("a.csv", "fa", format="csv", site="-33.87 151.21", lang="fa").written[0].stem == "رضا"
    Path("a.csv").write_bytes("name,town\nEglė,Vilnius".encode("cp1257"))
    assert make_batch("a.csv", "lt", format="csv").written[0].stem == "Eglė"


def test_a_batchs_encoding_leaves_a_utf8_design_alone(cli):
    Path("a.csv").write_bytes("name\nPaweł".encode("cp1250"))
    Path("a.toml").write_text('site = "51.76 19.46"\nmotto = "Czas płynie"', "utf-8")
    assert cli("batch a.csv a.toml --encoding windows-1250 --format svg -o out")[0] == 0
    assert "Czas płynie" in Page("out/Paweł.svg").words


@pytest.mark.parametrize("command", ["dial a.toml -o a.csv", "check a.toml", "poster eot a.toml -o a.csv"])
def test_every_command_that_opens_a_design_takes_an_encoding(cli, command):
    Path("a.toml").write_bytes('site = "39.93 32.86"\ntitle = "Işık"'.encode("cp1254"))
    status, _, err = cli(command)
    assert status == 0 and "'Işık'" in err and err.count("its encoding is a guess") == 1
    status, _, err = cli(f"{command} --encoding windows-1254")
    assert status == 0 and "--encoding" not in err


@pytest.mark.parametrize(
    "load", [load_design, lambda *path, **more: load_poster_design(*path, view="eot", **more)]
)
@pytest.mark.parametrize(
    ("title", "encoding", "site"),
    [
        ("Солнце", "cp1251", "56 38"),
        ("ساعت", "cp1256", "35.7 51.4"),
        ("サンダイアル", "shift_jis", "35.7 139.7"),
    ],
)
def test_in_python_a_guess_is_a_warning(tmp_path, load, title, encoding, site):
    (tmp_path / "a.toml").write_bytes(f'site = "{site}"\ntitle = "{title}"'.encode(encoding))
    with pytest.warns(UnicodeWarning, match=title):
        assert load(tmp_path / "a.toml").title == title
    with warnings.catch_warnings(action="error"):
        assert load(tmp_path / "a.toml", encoding=encoding).title == title


@pytest.mark.parametrize(
    ("data", "flags", "words"),
    [
        (b"", "--encoding klingon", "is not known"),
        (b"", "--encoding zip", "is not known"),
        (b"\n\ntitle = '\xa3\xf3d\x9f'", "--encoding utf-8", "line 3 is not utf-8"),
        ("title = 'Zoë'\n".encode() + "motto = 'Zoë'".encode("cp1252"), "", "line 2 is not utf-8"),
    ],
)
def test_refusals(refused, data, flags, words):
    Path("a.toml").write_bytes(data)
    refused(f"dial a.toml --site 51,19 -o a.csv {flags}", words)
