import os
import signal
from pathlib import Path

import disccover
from distributed import Client, LocalCluster


def test_a_cluster_that_loses_a_worker_gives_the_serial_result(program):
    marker = Path("killed").resolve()
    parent = os.getpid()

    def claim(region):
        if region == "rect:5,1" and os.getpid() != parent and not marker.exists():
            marker.touch()
            os.kill(os.getpid(), signal.SIGKILL)
        return disccover.cover(region, 1, "aligned").count - disccover.cover(region, 1, "lattice").count <= 3

    family = "rect:2..9,1..2:1/2"
    serial = disccover.sweep(family, claim, output="serial.jsonl")
    with LocalCluster(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address="127.0.0.1:0",
                      local_directory=str(Path().resolve())) as cluster, Client(cluster) as client:
        spread = disccover.sweep(family, claim, output="cluster.jsonl", executor=client.get_executor())
    assert marker.exists()
    assert serial.failed > 0 and spread.counterexample == serial.counterexample
    assert Path("cluster.jsonl").read_text() == Path("serial.jsonl").read_text()
