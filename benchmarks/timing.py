"""What the benchmarks share. Import it before numpy, so that everything runs on one thread."""

import os
import time
import tracemalloc

os.environ["OMP_NUM_THREADS"] = os.environ["OPENBLAS_NUM_THREADS"] = "1"


def seconds(*jobs, repeats=5):
    """The best time of each job. They take turns, so that a busy spell falls on all alike."""
    best = [float("inf")] * len(jobs)
    for _ in range(repeats):
        for n, job in enumerate(jobs):
            start = time.perf_counter()
            job()
            best[n] = min(best[n], time.perf_counter() - start)
    return best


def megabytes(job):
    """The most memory that the job holds at once."""
    tracemalloc.start()
    job()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def report(name, value, *, at_most=None, at_least=None):
    """Print a figure, and whether it meets its target."""
    verdict = ""
    if at_most is not None:
        verdict = f"(at most {at_most:.3g}: {'met' if value <= at_most else 'MISSED'})"
    if at_least is not None:
        verdict = f"(at least {at_least:.3g}: {'met' if value >= at_least else 'MISSED'})"
    print(f"{name:64} {value:10.4g}  {verdict}", flush=True)
