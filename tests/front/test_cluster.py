import multiprocessing
import os
import signal
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor
from pathlib import Path

import disccover
import pytest
from distributed import Client, LocalCluster


@pytest.fixture
def executor(program):
    with LocalCluster(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address="127.0.0.1:0",
                      local_directory=str(Path().resolve())) as cluster, Client(cluster) as client:
        yield client.get_executor()


def test_a_cluster_that_loses_a_worker_gives_the_serial_result(executor):
    marker = Path("killed").resolve()
    parent = os.getpid()

    def claim(region):
        if region == "rect:5,1" and os.getpid() != parent and not marker.exists():
            marker.touch()
            os.kill(os.getpid(), signal.SIGKILL)
        return disccover.cover(region, 1, "aligned").count - disccover.cover(region, 1, "lattice").count <= 3

    family = "rect:2..9,1..2:1/2"
    serial = disccover.sweep(family, claim, output="serial.jsonl")
    spread = disccover.sweep(family, claim, output="cluster.jsonl", executor=executor)
    assert marker.exists()
    assert serial.failed > 0 and spread.counterexample == serial.counterexample
    assert Path("cluster.jsonl").read_text() == Path("serial.jsonl").read_text()


def test_a_cluster_runs_a_case_again_that_raised(executor):
    folder = Path().resolve()

    def claim(region):
        with open(folder / f"{region}.tries", "a") as tries:
            tries.write("x")
            if tries.tell() < 3 or region == "square:9":
                raise OSError("not now")
        return True

    assert disccover.sweep("square:1..3", claim, executor=executor).held == 3
    with pytest.raises(OSError, match="not now"):
        disccover.sweep("square:9", claim, executor=executor)
    assert Path("square:9.tries").read_text() == "xxx"


def pool():
    """Its initialiser marks the workers."""
    return ProcessPoolExecutor(2, multiprocessing.get_context("fork"), os.environ.setdefault, ("WORKER", "1"))


def kills_at_first(region):
    if multiprocessing.parent_process():
        assert "WORKER" in os.environ
        if int(region.split(":")[1]) % 2 and not Path(region + ".killed").exists():
            Path(region + ".killed").touch()
            os.kill(os.getpid(), signal.SIGKILL)
    return region != "square:6"


def test_a_pool_that_loses_workers_gives_the_serial_result(program):
    serial = disccover.sweep("square:1..12", kills_at_first, output="serial.jsonl")
    with pool() as workers:
        for name in ("pool.jsonl", "broken.jsonl"):
            spread = disccover.sweep("square:1..12", kills_at_first, output=name, executor=workers)
            assert (spread.held, spread.counterexample) == (11, serial.counterexample)
            assert Path(name).read_text() == Path("serial.jsonl").read_text()
    assert len(list(Path().glob("*.killed"))) == 6 and not multiprocessing.active_children()


def always_kills(region):
    if region == "square:4":
        os.kill(os.getpid(), signal.SIGKILL)
    return True


def test_a_case_that_always_kills_its_worker_ends_the_sweep(program):
    with pool() as workers, pytest.raises(BrokenExecutor):
        disccover.sweep("square:1..6", always_kills, output="s.jsonl", executor=workers)
    assert all(f'"square:{side}"' in Path("s.jsonl").read_text() for side in (1, 2, 3))


def needs_a_file(region):
    return Path("ready").read_text() == ""


def test_forked_workers_do_not_keep_the_file_locked(program):
    with pool() as workers:
        with pytest.raises(FileNotFoundError):
            disccover.sweep("square:1", needs_a_file, output="s.jsonl", executor=workers)
        Path("ready").touch()
        assert disccover.sweep("square:1", needs_a_file, output="s.jsonl", executor=workers).held == 1
