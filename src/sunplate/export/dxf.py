"""DXF: millimetres, a layer for each role, everything as polylines and circles."""

import io

import ezdxf
from ezdxf import colors, units, zoom
from ezdxf.filemanagement import new

from sunplate.drawing.model import Disc, Drawing, Item, paths_of

_APP = "SUNPLATE"
_BACKGROUNDS = ("paper", "tint")
# Laser software tells operations apart by these indexed colours.
_INDEXED = {"#ff0000": 1, "#0000ff": 5}
_BLACK_OR_WHITE = 7


def _colour(item: Item) -> str | None:
    return item.pen.colour if item.pen else item.fill


def dxf_bytes(drawing: Drawing) -> bytes:
    """An entity's `kind` and `value` are its extended data, under the application SUNPLATE."""
    # No clock and no random id: the same bytes each time.
    ezdxf.options.write_fixed_meta_data_for_testing = True  # type: ignore[attr-defined]
    document = new("R2010", units=units.MM)
    document.header["$MEASUREMENT"] = 1
    document.appids.add(_APP)
    space = document.modelspace()
    for role, items in drawing.layers().items():
        inked = [item for item in items if _colour(item)]
        if role in _BACKGROUNDS or not inked:
            continue
        layer = role.upper()
        document.layers.add(layer, color=_INDEXED.get(_colour(inked[0]) or "", _BLACK_OR_WHITE))
        for item in inked:
            attributes: dict[str, object] = {"layer": layer}
            if item.pen and item.pen.dash_mm:
                name = "DASH_" + "_".join(f"{round(dash * 1000)}" for dash in item.pen.dash_mm)
                if name not in document.linetypes:
                    pattern = [dash * (-1) ** n for n, dash in enumerate(item.pen.dash_mm)]
                    document.linetypes.add(name, [sum(item.pen.dash_mm), *pattern])
                attributes |= {
                    "linetype": name,
                    "true_color": colors.rgb2int(colors.RGB.from_hex(item.pen.colour)),
                }
            entities = (
                [space.add_circle((item.x, item.y), item.radius_mm, attributes)]
                if isinstance(item, Disc)
                else [
                    space.add_lwpolyline(points.round(4).tolist(), "xy", close=closed, dxfattribs=attributes)
                    for points, closed in paths_of(item.geometry)
                ]
            )
            if data := [(1000, item.marks[key]) for key in ("id", "kind", "value") if key in item.marks]:
                for entity in entities:
                    entity.set_xdata(_APP, data)
    zoom.window(space, (0, 0), (drawing.width_mm, drawing.height_mm))
    # ezdxf lists the classes in use in the order of a set, which changes from run to run.
    document.classes.add_required_classes(document.dxfversion)
    document.classes.classes = dict(sorted(document.classes.classes.items()))
    text = io.StringIO()
    document.write(text)
    return text.getvalue().encode()
