from pathlib import Path

import pytest

TEHRAN = "dial --lat 35.7 --lon 51.42"


def test_the_summary_goes_to_stderr(cli):
    status, out, err = cli(f"{TEHRAN} -o dial.pdf")
    assert (status, out) == (0, "")
    assert all(fact in err for fact in ("35°42′ N", "Asia/Tehran", "UTC+03:30", "height", "dial.pdf"))
    assert "Warning" not in err
    assert Path("dial.pdf").read_bytes().startswith(b"%PDF")


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ("--tilt 180", "never lights"),
        ("--hours 0-2", "--hours"),
        ("--lat 95", "swapped"),
        ("--height 0", "--height"),
        ("--foot 9000,9000 --height 5", "no hour line"),
        ("-o missing/dial.svg", "create the folder"),
        ("-o dial.pdf/under.svg", "cannot write"),
        ("-o dial.doc", ".pdf"),
        ("--type vertical --tilt 40", "--type plane"),
        ("--type polar --facing 90", "--facing"),
        ("--type plane", "--tilt"),
        ("--shape circle --size 100x200", "ellipse"),
        ("--time solar --half split", "figure-eights"),
        ("--mark 02-30=Never", "--mark"),
    ],
)
def test_a_refusal_leaves_earlier_files_alone(refused, options, words):
    Path("dial.pdf").write_text("earlier")
    refused(f"{TEHRAN} -o dial.pdf {options}", words)
    assert [path.name for path in Path().iterdir()] == ["dial.pdf"]
    assert Path("dial.pdf").read_text() == "earlier"


def test_what_is_missing_is_named(refused):
    refused("dial --lat 35.7 -o a.pdf", "--lon")
    refused(TEHRAN, "-o")


def test_a_folder_in_the_way_stops_every_file(refused):
    Path("b-2.svg").mkdir()
    refused(f"{TEHRAN} -o a.pdf -o b.svg", "b-2.svg")
    assert [path.name for path in Path().iterdir()] == ["b-2.svg"]


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ("--lat 40.7 --lon 74 --tz America/New_York", "from the longitude"),
        ("--lat 35.7 --lon -51.42", "at sea"),
        ("--lat 78 --lon 16 --mark 12-25=Yule", "marked day"),
        ("--lat 35.7 --lon 51.42 --size 20", "no room"),
    ],
)
def test_warnings(cli, options, words):
    status, _, err = cli(f"dial {options} -o a.svg")
    assert status == 0 and "Warning" in err and words in err
