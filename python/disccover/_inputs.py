"""Turns what Python users hold into what the engine reads."""

import os
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from . import _core
from ._numbers import as_text

_DEPTHS = {"Point": 0, "MultiPoint": 1, "Polygon": 2, "MultiPolygon": 3}


def _geometries(item: Any) -> Iterator[Mapping[str, Any]]:
    item = getattr(item, "__geo_interface__", item)
    if item is None:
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


def _as_source(value: Any) -> str | None:
    """A path, a named shape or WKT; None for plain rows."""
    if isinstance(value, (str, os.PathLike)):
        return os.fsdecode(value)
    if not isinstance(value, Mapping) and not hasattr(value, "__geo_interface__"):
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


def region_source(value: Any) -> str:
    source = _as_source(value)
    if source is not None:
        return source
    ring = _rows(value, (2,))
    return "POLYGON " + _nested([ring + ring[:1]], 2)


def table(job: _core.Job, value: Any, ground: bool, columns: str = "", radii: bool = False) -> _core.Table:
    source = _as_source(value)
    if source is not None:
        return _core.read_table(job, source, ground, columns, radii)
    widths = (2, 3) if radii else (2,)
    if hasattr(value, "__array__"):
        value = np.asarray(value)
        doubles = value.dtype.kind == "f" and value.dtype.itemsize <= 8
        if doubles and value.ndim == 2 and value.shape[1] in widths:
            return _core.table_from_array(np.ascontiguousarray(value, np.float64))
    return _core.parse_discs(_rows(value, widths))
