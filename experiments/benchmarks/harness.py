"""What the benchmarks share: running a program, and printing a target beside its figure."""

import json
import os
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
ENGINE = ROOT / "build" / "disccover"
MEASURE = ROOT / "build" / "experiments" / "disccover_measure"


@dataclass
class Run:
    text: str
    seconds: float
    gigabytes: float

    def __getitem__(self, key: str) -> Any:
        return json.loads(self.text)[key]


def run(*words: object, stdin: str = "") -> Run:
    """Runs a program to its end, and measures its wall clock and its peak memory."""
    start = time.perf_counter()
    command = [str(word) for word in words]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as child:
        assert child.stdin is not None and child.stdout is not None
        child.stdin.write(stdin)
        child.stdin.close()
        text = child.stdout.read()
        _, status, usage = os.wait4(child.pid, 0)
    if status != 0:
        raise subprocess.CalledProcessError(os.waitstatus_to_exitcode(status), command)
    return Run(text, time.perf_counter() - start, usage.ru_maxrss / 1e6)


def engine(*words: object) -> Run:
    return run(ENGINE, *words, "--json", "--quiet")


def heading(title: str) -> None:
    print(f"\n## {title}\n\n| Case | Target | Measured | Met |\n|---|---|---|---|", flush=True)


def row(case: str, target: str, measured: str, met: bool) -> None:
    print(f"| {case} | {target} | {measured} | {'yes' if met else '**no**'} |", flush=True)
