"""A claim tested over a family of inputs, here or on any executor."""

import functools
import itertools
import json
import math
import os
import time
import warnings
from collections.abc import Iterable
from concurrent.futures import Executor
from typing import Any

from . import _claims, _core, _executors, _inputs, _jobs
from ._claims import Function
from ._numbers import Number, as_text, tile_text
from ._results import PathName, SweepSummary, made

_Tile = Number | tuple[Number, ...]


def _text_case(keys: dict[str, object], seed: int, limit: float | None, index: int, member: Any) -> str:
    """Returns the case's line of the sweep file."""
    source, parameters = member
    return _core.run_case(_jobs.job(limit, seed), _core.Sweep(keys), index, source, parameters)


def _outcome(function: Function, source: str) -> bool | None:
    return _claims.judge(function, source).outcome


def _function_case(claim: Function, index: int, member: Any) -> str:
    source, item = member
    found = _claims.judge(claim, item)
    outcome = {True: "true", False: "false", None: "undecided"}[found.outcome]
    return json.dumps({"case": index, "input": source, "outcome": outcome, "values": found.values})


def _label(item: Any, of_points: bool, for_function: bool) -> str:
    """A function's items may be anything, and are then known by their `repr`."""
    try:
        return _inputs.text_of(item, of_points)
    except (TypeError, _core.InputError):
        if for_function:
            return repr(item)
        raise


def _summary(answer: tuple[str, dict[str, str]]) -> SweepSummary:
    keys, files = json.loads(answer[0]), answer[1]
    for note in keys["notes"]:
        warnings.warn(note, stacklevel=3)
    return made(SweepSummary, keys, plot=files["svg"], csv=files["csv"], tex=files["tex"], certificate=files["json"],
                _files=files)


def _save_evidence(claim: Function, item: Any, output: PathName, summary: SweepSummary) -> None:
    """Saves the covers that the function itself asks for on the counterexample."""
    for name, cover in _claims.judge(claim, item).covers.items():
        for extension in ("json", "svg"):
            summary.files.append(f"{os.path.splitext(output)[0]}.counterexample.{name}.{extension}")
            cover.save(summary.files[-1])


def sweep(
    family: str | Iterable[Any], claim: str | Function = "", *, radius: Number = 1, count: int = 100,
    output: PathName = "", tile: _Tile | list[_Tile] | None = None, discs: int = 0, points: bool = False,
    prove: bool = False, continuous: bool = False, tolerance: Number = "1e-6",
    executor: Executor | None = None, shard: tuple[int, int] = (1, 1), case_time_limit: float | None = None,
    time_limit: float | None = None, seed: int = 1, threads: int = 0,
) -> SweepSummary:
    """Tests a claim over a family, continuing the JSON Lines file `output` if it exists. See docs/sweeps.md.

    The family is text such as 'rect:1..3:1/2,1', or any iterable of regions, or with `points` of point sets.
    The claim is text such as 'least_radius <= 0.6', or a function of one input that returns True, False, or
    None for undecided, alone or with a dictionary of values. `tile` is one tile, text with ranges such as
    '50..70:2,0..10:5', or a list of those.
    """
    function = None if isinstance(claim, str) else claim
    tiles = [] if tile is None else [tile_text(one) for one in (tile if isinstance(tile, list) else [tile])]
    if function and (tiles or discs or prove):
        raise _core.InputError("tiles, discs and prove are for a claim in text; a function passes its own")
    if discs < 0:
        raise _core.InputError("the number of discs must be at least 1")
    items = [] if isinstance(family, str) else list(family)
    if not items and not isinstance(family, str):
        raise _core.InputError("the family is empty")
    labels = [_label(item, points, function is not None) for item in items]
    keys: dict[str, object] = {
        "family": "" if items else family, "inputs": labels, "radius": as_text(radius), "count": count,
        "claim": "function:" + getattr(function, "__name__", type(function).__name__) if function else claim,
        "tiles": tiles, "discs": discs, "points": points, "prove": prove, "continuous": continuous,
        "tolerance": str(tolerance) if isinstance(tolerance, float) else as_text(tolerance)}
    job = _jobs.job(time_limit, seed, threads)
    run = _core.SweepRun(job, _core.Sweep(keys), _claims.fingerprint(function) if function else "",
                         os.fspath(output), shard, case_time_limit)
    if continuous and executor is not None:
        raise _core.InputError("a continuous sweep takes threads, and no executor")
    if continuous or (function is None and executor is None):
        return _summary(_jobs.run(job, run.run))

    def member(index: int) -> Any:
        source, parameters = run.member(index)
        return source, parameters if function is None else items[index] if items else source

    task: _executors.Task = functools.partial(_function_case, function) if function else functools.partial(
        _text_case, keys | {"inputs": [], "points": run.has_points()}, seed, case_time_limit)
    end = time.monotonic() + (math.inf if time_limit is None else time_limit)
    try:
        indices = itertools.takewhile(lambda _: time.monotonic() < end, run.open())
        cases = ((index, member(index)) for index in indices)
        for line in _executors.lines(executor, task, cases, end) if executor else itertools.starmap(task, cases):
            run.add(line)
        summary = _summary(run.conclude(functools.partial(_outcome, function) if function else None))
    finally:
        run.close()
    if function and output and (source := summary.counterexample) is not None:
        _save_evidence(function, items[labels.index(source)] if items else source, output, summary)
    return summary


def merge_sweeps(inputs: Iterable[PathName], output: PathName) -> SweepSummary:
    """Joins the files of one sweep's shards."""
    paths = [os.fspath(path) for path in inputs]
    return _summary(_jobs.run(_jobs.job(), lambda: _core.merge_sweeps(paths, os.fspath(output))))
