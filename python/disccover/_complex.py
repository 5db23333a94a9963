"""The arrangement in (x, y, θ) as a cell complex. docs/arrangement.md describes it."""

import json
import os
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from . import _core, _inputs, _jobs
from ._commands import _region
from ._numbers import Exact, Number, as_text, from_text
from ._results import Arrangement, PathName, Point, made, point

Rows = list[dict[str, Any]]


@dataclass(frozen=True)
class Location:
    """A vertex, an edge, a face or a cell, for a dimension of 0 to 3, by its place in that list."""

    dimension: int
    index: int
    depth: int


@dataclass(frozen=True, eq=False)
class CellComplex:
    """The rows of each list are those of the JSON file, but a vertex's shift is left to `placement_of`."""

    arrangement: Arrangement
    pivot: Point | None
    surfaces: Rows = field(repr=False)
    vertices: Rows = field(repr=False)
    edges: Rows = field(repr=False)
    faces: Rows = field(repr=False)
    cells: Rows = field(repr=False)
    _complex: _core.CellComplex = field(repr=False)

    def placement_of(self, vertex: int) -> tuple[Point, Exact]:
        """A vertex's exact shift and half tangent."""
        angle = self.arrangement.angle_list[self.vertices[vertex]["angle"]]
        x, y = self._complex.shift(vertex % len(self.vertices))
        return (from_text(x), from_text(y)), angle["half_tangent"]

    def locate(self, shift: Sequence[Number], half_tangent: Number) -> Location | None:
        """The one part that holds the placement, exactly; None outside the prism."""
        x, y = shift
        found = self._complex.locate(as_text(x), as_text(y), as_text(half_tangent))
        return None if found is None else Location(*found)

    def save(self, path: PathName, *, time_limit: float | None = None, threads: int = 0) -> None:
        """Writes the complex as .json, or its viewer as .html."""
        name = os.fspath(path)
        extension = os.path.splitext(name)[1].lower()
        if extension not in (".json", ".html"):
            raise _core.InputError(f"{name}: unknown extension; this output can be .json, .html")
        job = _jobs.job(time_limit, threads=threads)
        _jobs.run(job, lambda: self._complex.save(job, name, extension == ".html"))


def cell_complex(
    region: Any, radius: Number, *, time_limit: float | None = None, threads: int = 0, **reading: Any
) -> CellComplex:
    """The vertices, edges, faces and cells of the arrangement of Minkowski sums at all angles."""
    job = _jobs.job(time_limit, threads=threads)
    held = _jobs.run(job, lambda: _core.cell_complex(job, _region(job, region, reading), _inputs.planar_radius(radius)))
    keys = json.loads(held.summary())
    lists = [keys.pop(f"{name}_list") for name in ("surface", "vertex", "edge", "face", "cell")]
    lists[0] = [{term: tuple(map(from_text, row[term])) for term in row} for row in lists[0]]
    pivot = point(keys.pop("pivot"))
    whole = made(Arrangement, keys, vertex_list=[], edge_list=[], face_list=[], svg=held.svg(), notes=job.notes)
    vars(whole)["_files"] = {"svg": whole.svg}
    surfaces, vertices, edges, faces, cells = lists
    return CellComplex(whole, pivot, surfaces, vertices, edges, faces, cells, held)
