"""Runs a sweep's cases on an executor whose workers may fail or die."""

import concurrent.futures
import itertools
import time
import uuid
from collections import Counter, deque
from collections.abc import Callable, Iterator
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Executor, Future, wait
from typing import Any

Case = tuple[int, Any]
Task = Callable[[int, Any], str]
_MOST_IN_FLIGHT = 4096
_MOST_TRIES = 3


def _attempt(task: Task, case: Case, token: str) -> str:
    """The token makes each call unique: Dask answers a repeated one from its cache, even if it failed."""
    return task(*case)


def _submit(executor: Executor, task: Task, case: Case) -> Future[str]:
    try:
        return executor.submit(_attempt, task, case, uuid.uuid4().hex)
    except BrokenExecutor as error:
        future: Future[str] = Future()
        future.set_exception(error)
        return future


def _failed(future: Future[str]) -> bool:
    # Dask gives a result of its own where a worker dies while the real one is fetched.
    return future.cancelled() or future.exception() is not None or not isinstance(future.result(), str)


def _broke(executor: Executor, future: Future[str]) -> bool:
    # The class is named late, since its module cannot be imported from `atexit`.
    return (not future.cancelled() and isinstance(future.exception(), BrokenExecutor)
            and isinstance(executor, concurrent.futures.ProcessPoolExecutor))


def _pool_like(pool: Executor) -> Executor:
    """A process pool that has lost a worker takes no more work, and has no public way to be copied."""
    names = ("max_workers", "mp_context", "initializer", "initargs", "max_tasks_per_child")
    return concurrent.futures.ProcessPoolExecutor(
        **{name: getattr(pool, "_" + name) for name in names if hasattr(pool, "_" + name)})


def lines(given: Executor, task: Task, cases: Iterator[Case], end: float) -> Iterator[str]:
    """Each case's line, in no fixed order, until the monotonic clock reads `end`."""
    executor = given
    pending: dict[Future[str], Case] = {}
    again: deque[Case] = deque()
    failures: Counter[int] = Counter()
    width = _MOST_IN_FLIGHT
    try:
        while time.monotonic() < end:
            queue = itertools.chain((again.popleft() for _ in range(len(again))), cases)
            for case in itertools.islice(queue, width - len(pending)):
                pending[_submit(executor, task, case)] = case
            if not pending:
                return
            done = wait(pending, timeout=0.5, return_when=FIRST_COMPLETED).done
            broken = any(_broke(executor, future) for future in done)
            # Failures come last, so that the finished cases are kept.
            for future in sorted(done, key=_failed):
                case = pending.pop(future)
                if not _failed(future):
                    yield future.result()
                    continue
                # A broken pool fails every case, so only one that ran alone is to blame.
                if width == 1 or not _broke(executor, future):
                    failures[case[0]] += 1
                if failures[case[0]] == _MOST_TRIES:
                    yield future.result()  # Raises.
                else:
                    again.append(case)
            if broken:
                again = deque(sorted([*again, *pending.values()], key=lambda case: case[0]))
                pending.clear()
                executor, width = _pool_like(executor), 1
            elif done:
                width = _MOST_IN_FLIGHT
    finally:
        for future in pending:
            future.cancel()
        if executor is not given:
            executor.shutdown(wait=not pending)
