"""A few hundred of the random jobs. `scripts/combinations` runs as many as it is asked to."""

import pytest
from combinations import checks, jobs


@pytest.mark.parametrize("first", range(0, 300, 50))
def test_random_jobs(first):
    faults = {seed: fault for seed, fault, _ in map(checks.run, range(first, first + 50)) if fault}
    assert not faults, "scripts/combinations --show SEED writes a job out"


def test_the_jobs_span_the_matrix():
    drawn = [jobs.job_of(seed) for seed in range(300)]
    assert {(job.command, job.ground + job.sky, job.front) for job in drawn} >= {
        (command, ground, front) for command in ("cover", "radius", "points", "verify")
        for ground in range(3) for front in ("program", "python")}
    assert len({path for job in drawn for path in job.outputs}) == 8
