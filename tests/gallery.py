"""`make docs`: remake the samples' pictures and the page of options."""

import io
from pathlib import Path

import pypdfium2

import sunplate
from sunplate.export.pdf import pdf_bytes
from tests.support.reference import options_page

ROOT = Path(__file__).parents[1]
LONG_SIDE = {"garden": 1300}


def save_picture(page, name):
    scale = LONG_SIDE.get(name, 840) / max(page.width_mm, page.height_mm) * 25.4 / 72
    image = pypdfium2.PdfDocument(io.BytesIO(pdf_bytes([page])))[0].render(scale=2 * scale).to_pil().reduce(2)
    image.quantize(256, method=2, dither=0).save(ROOT / "samples" / "pictures" / f"{name}.png", optimize=True)


def main():
    (ROOT / "samples" / "pictures").mkdir(exist_ok=True)
    for path in sorted((ROOT / "samples").glob("*.toml")):
        dial = sunplate.make_dial(sunplate.load_design(path, paper="fit"))
        if dial.design.type == "analemmatic":
            dial = sunplate.make_dial(sunplate.load_design(path))
        save_picture(dial.pages[0], path.stem)
        if path.stem == "school-kit":
            save_picture(dial.pages[2], "school-kit-steps")
    for path in sorted((ROOT / "samples" / "posters").glob("*.toml")):
        save_picture(sunplate.make_poster(sunplate.load_poster_design(path)).pages[0], path.stem)
    (ROOT / "docs" / "options.md").write_text(options_page(), "utf-8")


if __name__ == "__main__":
    main()
