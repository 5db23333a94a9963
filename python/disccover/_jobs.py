"""Runs the engine so that Ctrl-C is answered."""

import functools
import os
import threading
import warnings
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

from . import _core

T = TypeVar("T")


@functools.cache
def _pool(process: int) -> ThreadPoolExecutor:
    """One for each process, since threads do not survive a fork."""
    return ThreadPoolExecutor(thread_name_prefix=f"disccover-{process}")


def run(job: _core.Job, call: Callable[[], T]) -> T:
    """Python handles signals only on its main thread, and only between calls. So that one waits."""
    try:
        if threading.current_thread() is threading.main_thread():
            result = _pool(os.getpid()).submit(call).result()
        else:
            result = call()
    except KeyboardInterrupt:
        job.cancel()
        raise
    for note in job.notes:
        warnings.warn(note, stacklevel=3)
    return result


def job(time_limit: float | None = None, seed: int = 1, threads: int = 0) -> _core.Job:
    if seed < 0:
        raise _core.InputError("the seed must not be negative")
    return _core.Job(time_limit, seed, threads)
