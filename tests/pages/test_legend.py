import pytest
from pytest import approx

from sunplate.design.almanac import TableOptions
from sunplate.drawing.artist import Artist
from sunplate.drawing.model import Text, bounds_of
from sunplate.pages.legend import Dot, Legend, Swatch

LANGUAGES = pytest.mark.parametrize(("lang", "onward"), [("en", 1), ("fa", -1)])


def artist_in(lang):
    return Artist.of(TableOptions(kind="seasons", year=2027, lang=lang))


def mixed():
    legend = Legend()
    legend.add(None, "note")
    legend.add("hour", "a stroke", "stroke")
    legend.add("hour", "")
    legend.add(Swatch("sun"), "swatch")
    legend.add(Dot(0.5), "dot")
    return legend


def labels_and_samples(items):
    labels = {item.run.text: item.geometry.envelope.centroid for item in items if isinstance(item, Text)}
    return labels, [item.geometry.centroid for item in items if not isinstance(item, Text)]


@LANGUAGES
def test_a_column_has_each_sample_before_its_words_and_notes_last(lang, onward):
    labels, samples = labels_and_samples(mixed().draw(artist_in(lang), 150))
    assert sorted(labels, key=lambda text: -labels[text].y) == ["a stroke", "swatch", "dot", "note"]
    for label, sample in zip(list(labels.values())[:3], samples, strict=True):
        assert onward * (label.x - sample.x) > 0 and label.y == approx(sample.y, abs=1)


def test_a_narrow_column_takes_the_short_wording():
    labels, _ = labels_and_samples(mixed().draw(artist_in("en"), 40))
    assert "stroke" in labels


@LANGUAGES
def test_a_row_is_centred_and_in_reading_order(lang, onward):
    items = mixed().draw_rows(artist_in(lang), 150)
    labels, samples = labels_and_samples(items)
    assert sorted(labels, key=lambda text: onward * labels[text].x) == ["a stroke", "swatch", "dot", "note"]
    samples.sort(key=lambda sample: onward * sample.x)
    for text, sample in zip(("a stroke", "swatch", "dot"), samples, strict=True):
        assert onward * (labels[text].x - sample.x) > 0
    left, _, right, _ = bounds_of(items)
    assert left == approx(150 - right)


@pytest.mark.parametrize("lang", ["en", "fa"])
def test_rows_wrap_within_the_width(lang):
    items = mixed().draw_rows(artist_in(lang), 25)
    labels, _ = labels_and_samples(items)
    left, _, right, _ = bounds_of(items)
    assert left >= 0 and right <= 25 and labels["note"].y < labels["a stroke"].y - 2
