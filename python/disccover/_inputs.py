"""Turns what Python users hold into what the engine reads."""

import numbers
import os
from collections.abc import Callable, Iterator, Mapping
from typing import Any

import numpy as np

from . import _core
from ._numbers import as_text, tile_text
from ._results import Cover

_DEPTHS = {"Point": 0, "MultiPoint": 1, "Polygon": 2, "MultiPolygon": 3}


def _geometries(item: Any) -> Iterator[Mapping[str, Any]]:
    item = getattr(item, "__geo_interface__", item)
    if item is None:
        return
    if isinstance(item, (str, numbers.Number)):
        raise _core.InputError("a list of geometries must hold nothing else")
    if not isinstance(item, Mapping):
        for member in item:
            yield from _geometries(member)
        return
    kind = item.get("type")
    if kind == "Feature":
        yield from _geometries(item.get("geometry"))
    elif kind in ("FeatureCollection", "GeometryCollection"):
        for member in item["features" if kind == "FeatureCollection" else "geometries"]:
            yield from _geometries(member)
    elif kind in _DEPTHS:
        yield item
    else:
        raise _core.InputError(f"expected polygons or points, not the geometry {kind!r}")


def _nested(coordinates: Any, depth: int) -> str:
    if depth == 0:
        return " ".join(as_text(x) for x in coordinates[:2])
    if len(coordinates) == 0:
        return "EMPTY"
    return "(" + ",".join(_nested(part, depth - 1) for part in coordinates) + ")"


def _is_geometry(value: Any) -> bool:
    return isinstance(value, Mapping) or hasattr(value, "__geo_interface__")


def _holds_geometries(value: Any) -> bool:
    """Whether it is a list, or an array of objects, that starts with a geometry."""
    is_array = isinstance(value, np.ndarray) and value.dtype == object and value.ndim == 1
    return (is_array or isinstance(value, (list, tuple))) and len(value) > 0 and _is_geometry(value[0])


def _as_source(value: Any) -> str | None:
    """A path, a named shape or WKT; None for plain rows."""
    if isinstance(value, (str, os.PathLike)):
        return os.fsdecode(value)
    if not _is_geometry(value) and not _holds_geometries(value):
        return None
    # WKT, unlike GeoJSON, takes every exact number.
    parts = []
    for geometry in _geometries(value):
        kind, coordinates = geometry["type"], geometry["coordinates"]
        if kind == "Point":
            kind, coordinates = "MultiPoint", [coordinates] if len(coordinates) else []
        parts.append(f"{kind.upper()} {_nested(coordinates, _DEPTHS[kind])}")
    return f"GEOMETRYCOLLECTION({','.join(parts)})" if parts else "GEOMETRYCOLLECTION EMPTY"


def _rows(value: Any, widths: tuple[int, ...]) -> list[list[str]]:
    rows: list[list[str]] = []
    for row in value:
        if isinstance(row, str) or len(row) not in widths or (rows and len(row) != len(rows[0])):
            raise _core.InputError(f"row {len(rows) + 1} does not have {widths[-1]} numbers")
        rows.append([as_text(x) for x in row])
    return rows


def text_of(value: Any, of_points: bool = False) -> str:
    """A path, a named shape or WKT. Plain rows are one ring, or else points."""
    source = _as_source(value)
    if source is not None:
        return source
    rows = _rows(value, (2,))
    return "MULTIPOINT " + _nested(rows, 1) if of_points else "POLYGON " + _nested([rows + rows[:1]], 2)


def _region(value: Any) -> _core.Source:
    return _core.Source(text_of(value))


def _list_file(path: Any) -> str:
    name: str = os.fspath(path)
    if not name.lower().endswith(".csv"):
        raise _core.InputError(f"{name}: unknown extension; this output can be .csv")
    _core.check_writable(name)
    return name


def _table(value: Any, widths: tuple[int, ...] = (2, 3)) -> _core.Source:
    source = _as_source(value)
    if source is not None:
        return _core.Source(source)
    if isinstance(value, Cover):
        centres = _table(value.discs, widths)
        centres.ra_unit = "degrees"  # A result has them so, whatever was read.
        return centres
    if hasattr(value, "__array__"):
        value = np.asarray(value)
        doubles = value.dtype.kind == "f" and value.dtype.itemsize <= 8
        if doubles and value.ndim == 2 and value.shape[1] in widths:
            return _core.Source.from_array(np.ascontiguousarray(value, np.float64))
    return _core.Source.from_rows(_rows(value, widths))


def _paths(value: Any) -> list[str]:
    return [os.fspath(path) for path in ([value] if isinstance(value, (str, os.PathLike)) else value)]


# The fields that the engine takes in another form than Python's functions do.
_CONVERSIONS: dict[str, Callable[[Any], Any]] = {
    **dict.fromkeys(("region", "container", "shape"), _region),
    **dict.fromkeys(("sites", "keep", "start", "discs"), _table),
    "points": lambda value: _table(value, (2,)),
    "radius": as_text,
    "count": lambda count: max(count, 0),
    # A share is meant in decimals: the double 0.9 is above 9/10, and would ask for one point more.
    "share": lambda share: str(share) if isinstance(share, float) else as_text(share),
    "times": lambda times: max(times, 0),
    "capacity": as_text,
    "tile": tile_text,
    "journal": os.fspath,
    **dict.fromkeys(("assign", "uncovered"), _list_file),
    "merge": _paths,
    "shard": lambda shard: (max(shard[0], 0), max(shard[1], 0)),
}


_SOURCES = ("region", "container", "shape", "points", "sites", "keep", "start", "discs")
_READING = ("columns", "layer", "encoding", "crs", "edges", "repair", "id_column", "ra_unit")


def command(reading: Mapping[str, Any], **fields: Any) -> _core.Command:
    """The engine's command with these fields, and these options of reading. None stands for one that was not given."""
    result = _core.Command()
    for name, value in fields.items():
        if value is not None:
            setattr(result, name, _CONVERSIONS[name](value) if name in _CONVERSIONS else value)
    outputs = [os.path.realpath(fields[name]) for name in ("assign", "uncovered") if fields.get(name)]
    files = [os.path.realpath(fields[name]) for name in _SOURCES if isinstance(fields.get(name), (str, os.PathLike))]
    if len(set(outputs)) < len(outputs) or set(outputs) & set(files):
        raise _core.InputError("an output must not replace an input, or another output")
    for name, value in reading.items():
        source, _, option = ("", "", name) if name in _READING else name.rpartition("_")
        if option not in (_READING[:3] if source in _SOURCES else () if source else _READING):
            raise TypeError(f"unexpected keyword argument {name!r}")
        setattr(getattr(result, source) if source else result, option, value)
    return result


def planar_radius(radius: Any) -> str:
    return _core.planar_radius(command({}, radius=radius))
