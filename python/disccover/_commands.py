"""The commands of the command line, as functions.

A region is a path, WKT, a named shape, anything with `__geo_interface__` or a list of those, or the rows of one ring.
Points and discs are a path, WKT, such objects, a NumPy array, or rows of numbers.

Every function that reads input takes the same further keywords: `columns`, `layer`, `encoding`, `crs`,
`edges`, `repair`, `id_column` and `ra_unit`, and for one input alone such as `sites_columns`, `keep_layer` or
`discs_encoding`.
"""

import json
import os
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from . import _core, _inputs, _jobs
from ._numbers import Exact, Number, as_text
from ._results import (
    Arrangement,
    Bounds,
    Certified,
    Cover,
    Experiment,
    Finding,
    Grid,
    GridSet,
    PathName,
    Verdict,
    cover_of,
    made,
)


def _solved(job: _core.Job, reading: Mapping[str, Any], **fields: Any) -> Cover:
    find = _core.find_cover_inside if "container" in fields else _core.find_cover
    return cover_of(job, _jobs.run(job, lambda: find(job, _inputs.command(reading, **fields)), depth=1))


def _region(job: _core.Job, region: Any, reading: Mapping[str, Any]) -> _core.Region:
    return _core.Region(job, _inputs.command(reading, region=region))


def cover(
    region: Any, radius: Number, method: str = "best", *, start: Any = None,
    keep: Any = None, sites: Any = None, centres_inside: bool = False,
    tile: Number | tuple[Number, ...] | None = None,
    prove: bool = False, journal: PathName = "", merge: Iterable[PathName] = (), shard: tuple[int, int] = (1, 1),
    time_limit: float | None = None, seed: int = 1, threads: int = 0, **reading: Any,
) -> Cover:
    """Few discs that cover a region. A radius such as '25km' puts it on the ground, and '2deg' on the sky."""
    return _solved(
        _jobs.job(time_limit, seed, threads), reading,
        region=region, radius=as_text(radius), method=method, start=start, sites=sites,
        keep=keep, centres_inside=centres_inside, tile=tile, prove=prove, journal=journal, merge=merge, shard=shard)


def radius(
    region: Any = None, discs: int = 0, *, digits: int | None = None, start: Any = None, ground: bool = False,
    exact: bool = False, centres_inside: bool = False, points: Any = None, sites: Any = None, keep: Any = None,
    polish: bool = False, assign: PathName | None = None, sky: bool = False,
    prove: bool = False, journal: PathName = "", merge: Iterable[PathName] = (), shard: tuple[int, int] = (1, 1),
    time_limit: float | None = None, seed: int = 1, threads: int = 0, **reading: Any,
) -> Cover:
    """A small radius at which that many discs cover a region or `points`, and a proved `radius_lower`."""
    return _solved(
        _jobs.job(time_limit, seed, threads), reading,
        region=region, points=points, count=None if discs == 0 and start is not None else discs,
        digits=digits, start=start, polish=polish, assign=assign, sky=sky,
        ground=ground, exact=exact, centres_inside=centres_inside, sites=sites, keep=keep, prove=prove,
        journal=journal, merge=merge, shard=shard)


def points(
    points: Any, radius: Number, method: str = "best", *,
    shifts: int | None = None, alpha: int | None = None, lattice: str | None = None,
    prove: bool = False, sites: Any = None, keep: Any = None, discs: int | None = None, share: Number | None = None,
    weight_column: str | int | None = None, weights: Iterable[Number] | None = None,
    times: int | None = None, capacity: Number | None = None,
    assign: PathName | None = None, uncovered: PathName | None = None,
    time_limit: float | None = None, seed: int = 1, threads: int = 0, **reading: Any,
) -> Cover:
    """Few discs that cover a point set or a `share` of it, or that many `discs` that hold the most points.

    Each point's weight comes from the `weight_column` of a file, or from `weights`. A point must lie in
    `times` discs, or be assigned to one disc, which serves at most its `capacity`.
    """
    return _solved(
        _jobs.job(time_limit, seed, threads), reading,
        points=points, radius=as_text(radius), method=method, shifts=shifts,
        alpha=alpha, lattice=lattice, prove=prove, sites=sites, keep=keep, count=discs, share=share,
        weight_column=None if weight_column is None else str(weight_column),
        weights=None if weights is None else [as_text(weight) for weight in weights], times=times, capacity=capacity,
        assign=assign, uncovered=uncovered)


def inside(
    container: Any, points: Any, shape: Any = "disc:1", *, assign: PathName | None = None,
    time_limit: float | None = None, **reading: Any,
) -> Cover:
    """The fewest homothets of a convex shape that cover the points and stay in the container."""
    return _solved(_jobs.job(time_limit), reading, container=container, points=points, shape=shape, assign=assign)


def _checked(job: _core.Job, value: Certified | PathName, proof_file: str) -> tuple[str, _core.Certificate]:
    if isinstance(value, Certified):
        return _core.verify(job, value._certificate, proof_file), value._certificate
    if isinstance(value, str) and value.lstrip().startswith("{"):
        return _core.verify_text(job, value, "the certificate", proof_file)
    return _core.verify_text(job, _core.read_text(os.fspath(value)), os.fspath(value), proof_file)


def load(certificate: PathName, *, time_limit: float | None = None, threads: int = 0) -> Cover:
    """A saved certificate, or its text, as a result. It is verified first, and InputError says why it fails."""
    verdict = verify(certificate, time_limit=time_limit, threads=threads)
    if not verdict:
        raise _core.InputError(f"the certificate is rejected: {verdict.reason}")
    return cover_of(_jobs.job(), (_core.cover_of(verdict._certificate), verdict._certificate))


def verify(
    certificate: Certified | PathName | None = None, *, region: Any = None, points: Any = None,
    discs: Any = None, radius: Number | None = None, ground: bool = False, sky: bool = False,
    uncovered: PathName | None = None,
    export_proof: PathName | None = None, time_limit: float | None = None, threads: int = 0, **reading: Any,
) -> Verdict:
    """Checks a result, a certificate's file or text, or anyone's discs on a region or points.

    With no radius anywhere, it finds the least at which the centres cover. At the time limit it
    raises LimitError, with the word "undecided". `export_proof` names a file for every step of a
    certificate's proofs by types.
    """
    job = _jobs.job(time_limit, threads=threads)
    proof_file = "" if export_proof is None else os.fspath(export_proof)
    if proof_file and certificate is None:
        raise _core.InputError("export_proof needs a certificate")
    if proof_file and isinstance(certificate, (str, os.PathLike)) and os.path.exists(proof_file) \
            and os.path.exists(certificate) and os.path.samefile(certificate, proof_file):
        raise _core.InputError(f"{proof_file}: an output must not replace an input")

    def check() -> tuple[str, _core.Certificate]:
        command = _inputs.command(reading, region=region, points=points, discs=discs, radius=radius, ground=ground,
                                  sky=sky, uncovered=uncovered)
        if certificate is None:
            return _core.check_discs(job, command)
        _core.check_beside_certificate(job, command)
        answer = _checked(job, certificate, proof_file)
        if uncovered is not None:
            _core.write_uncovered(command, answer[1])
        return answer

    text, checked = _jobs.run(job, check)
    return made(Verdict, json.loads(text), _certificate=checked, _crs=job.crs, notes=job.notes)


def bounds(
    region: Any, radius: Number, *, time_limit: float | None = None, threads: int = 0, **reading: Any
) -> Bounds:
    """Every upper and lower bound on the number of discs."""
    job = _jobs.job(time_limit, threads=threads)
    text = _jobs.run(job, lambda: _core.bounds(job, _region(job, region, reading), _inputs.planar_radius(radius)))
    return made(Bounds, json.loads(text), notes=job.notes, _files={"json": text})


def arrangement(
    region: Any, radius: Number, angle: Number | None = None, *, half_tangent: Number | None = None,
    time_limit: float | None = None, threads: int = 0, **reading: Any,
) -> Arrangement:
    """The arrangement of Minkowski sums: at an angle in degrees, at tan(θ/2), or at all angles."""
    if angle is not None and half_tangent is not None:
        raise TypeError("give an angle or a half tangent, not both")
    job = _jobs.job(time_limit, threads=threads)
    turn = None if half_tangent is None else as_text(half_tangent)
    if angle is not None:
        turn = _core.half_tangent(as_text(angle))
    size = _inputs.planar_radius(radius)
    text, svg, tex = _jobs.run(job, lambda: _core.arrangement(job, _region(job, region, reading), size, turn))
    lists: dict[str, Any] = {name: [] for name in ("vertex_list", "edge_list", "face_list", "angle_list")}
    return made(Arrangement, lists | json.loads(text), svg=svg, notes=job.notes,
                _files={"json": text, "svg": svg, "tex": tex})


def grid(radius: Number | None = None, lattice: str = "square", *, time_limit: float | None = None) -> Grid:
    """The grid theorem's N(r), or with no radius its thresholds, proved."""
    job = _jobs.job(time_limit)
    size = None if radius is None else _inputs.planar_radius(radius)
    text, certificate = _jobs.run(job, lambda: _core.grid(job, size, lattice))
    return made(Grid, {"thresholds": [], **json.loads(text)}, _certificate=certificate, _question=(size, lattice))


def grid_thresholds(lattice: str = "square", *, time_limit: float | None = None) -> Grid:
    """The radii at which N(r) steps."""
    return grid(None, lattice, time_limit=time_limit)


def grid_discs(radius: Number, centre: Sequence[Number], lattice: str = "square") -> list[tuple[int, int]] | None:
    """A least set of grid discs that covers the disc at a centre; None where none does."""
    x, y = map(as_text, centre)
    size = _inputs.planar_radius(radius)
    keys = json.loads(_jobs.run(_jobs.job(), lambda: _core.grid_discs(size, x, y, lattice)))
    return None if keys["discs"] is None else [(i, j) for i, j in keys["set"]]


def grid_set(
    centre: Sequence[Number], radius: Number | None = None, lattice: str = "square", *,
    sites: Iterable[tuple[int, int]] | None = None,
) -> GridSet:
    """All that `grid --centre` answers: for a least set at a radius, or for the discs at these sites."""
    if (radius is None) == (sites is None):
        raise TypeError("give a radius or sites")
    if radius is not None:
        sites = grid_discs(radius, centre, lattice)
    if sites is None:
        return GridSet(None, [], None)
    x, y = map(as_text, centre)
    chosen = list(sites)
    return made(GridSet, json.loads(_jobs.run(_jobs.job(), lambda: _core.grid_rho_squared(x, y, chosen, lattice))))


def grid_rho_squared(
    centre: Sequence[Number], sites: Iterable[tuple[int, int]], lattice: str = "square"
) -> Exact | None:
    """The least squared radius at which the discs at these sites cover the disc at the centre."""
    return grid_set(centre, None, lattice, sites=sites).rho_squared


def list_experiments() -> list[Experiment]:
    """The experiments that `reproduce` runs."""
    return [made(Experiment, keys) for keys in json.loads(_core.experiments())["experiments"]]


def experiments() -> dict[str, str]:
    """The title of each experiment that `reproduce` runs, by its name."""
    return {e.name: e.title for e in list_experiments()}


def reproduce(
    names: Iterable[str] = (), *, output: PathName, time_limit: float | None = None, seed: int = 1, threads: int = 0
) -> list[Finding]:
    """Regenerates the papers' results, or those named, into a folder."""
    job = _jobs.job(time_limit, seed, threads)
    chosen = [names] if isinstance(names, str) else list(names)
    text = _jobs.run(job, lambda: _core.reproduce(job, chosen, os.fspath(output)))
    return [made(Finding, finding) for finding in json.loads(text)["findings"]]
