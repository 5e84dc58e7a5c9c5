"""The speed and scaling of the risk analysis, on Linux with two idle cores or more.

Usage: python benchmarks/risk.py FOLDER, where FOLDER holds hangar7-20mw.in;
python benchmarks/risk.py tree FOLDER, for the event tree against CFAST alone;
or python benchmarks/risk.py apartment12, for the large example alone.
"""

import subprocess
import sys
import time
from concurrent.futures import Executor, ThreadPoolExecutor
from pathlib import Path
from statistics import quantiles

from cfast_peer import cfast_seconds

import fiera_core as fiera
from fiera_core.analysis.risk.store import forget_consequences
from fiera_core.analysis.risk.workers import LocalWorkers, cores
from fiera_core.compiled import warm_up

RUNS = 200
PAIRS = 15  # of runs of each, in turn: a shared host's speed changes from second to second


def seconds(project: fiera.Project, runs: int, executor: Executor) -> float:
    forget_consequences()
    start_s = time.perf_counter()
    fiera.run_risk(project, runs=runs, executor=executor)
    return time.perf_counter() - start_s


def peak_mb(process: int | str = "self") -> float:
    """From Linux's own record, since `getrusage` hands a parent's peak down to its child."""
    status = Path(f"/proc/{process}/status").read_text()
    return float(status.partition("VmHWM:")[2].split()[0]) / 1e3


def event_tree_against_cfast(folder: Path) -> None:
    """Whole scenarios, from fire to loss, in processor time on one thread. Each repeat starts afresh."""
    cfast_input, ratios = (folder / "hangar7-20mw.in").read_text(), []
    for _ in range(PAIRS):
        project, peer_s = fiera.load_example("hangar7"), cfast_seconds(cfast_input)
        with LocalWorkers(1) as one:
            start_s = time.process_time()
            scenarios = len(fiera.run_risk(project, executor=one).consequences)
            ratios.append((scenarios * peer_s / (time.process_time() - start_s), peer_s))
    count, peer_s = sorted(ratios)[len(ratios) // 2]
    print(f"Hangar 7's event tree, {scenarios} scenarios. CFAST: {1000 * peer_s:.0f} ms")
    print(f"  {count:.0f} scenarios on one thread in the time of one CFAST run, at the median")
    low, _, high = quantiles(ratio for ratio, _ in ratios)
    print(f"  the middle half of {PAIRS} pairs: {low:.0f} to {high:.0f}")


def against_cfast_and_one_core(folder: Path) -> None:
    project = fiera.load_example("hangar7")
    peer_s = cfast_seconds((folder / "hangar7-20mw.in").read_text(), 5)
    with LocalWorkers(1) as one, LocalWorkers(2) as two, ThreadPoolExecutor(2) as threads:
        cold_s = seconds(project, RUNS, two)
        scenarios = len(fiera.run_risk(project, runs=RUNS, executor=two).consequences)
        one_s, two_s, threads_s = (
            min(seconds(project, RUNS, each) for _ in range(2)) for each in (one, two, threads)
        )
    each_s = one_s / scenarios
    print(f"Hangar 7, {scenarios} scenarios of {RUNS} evacuations. CFAST: {1000 * peer_s:.0f} ms")
    print(f"  one core: {1000 * each_s:.1f} ms a scenario, 1/{peer_s / each_s:.1f} of CFAST")
    print(f"  two cores: {one_s / two_s:.2f} times one")
    print(f"  counting the second process's start: {one_s / cold_s:.2f} times")
    print(f"  two threads in one process: {one_s / threads_s:.2f} times")


def paint_workshop(runs: int) -> None:
    project = fiera.load_example("hangar7")
    risk = project.risk.replace(origins=project.risk.origins[:1], uncertain_inputs=())
    with LocalWorkers(1) as one:
        print(seconds(project.replace(risk=risk), runs, one), peak_mb())


def ten_times_the_runs() -> None:
    """Each in a process of its own, so that the peak memory is its own."""
    (few_s, few_mb), (many_s, many_mb) = (
        map(float, subprocess.check_output([sys.executable, __file__, "runs", str(runs)]).split())
        for runs in (300, 3000)
    )
    print(f"Paint workshop, 300 and 3000 runs: {few_s:.1f} s and {many_s:.1f} s")
    print(f"  {many_s / few_s:.1f} times the time; {few_mb:.0f} MB and {many_mb:.0f} MB")


def apartment12() -> None:
    workers, start_s = LocalWorkers(cores()), time.perf_counter()
    result = fiera.run_risk(fiera.load_example("apartment12"), runs=100, executor=workers)
    result.tables  # noqa: B018
    taken_s = time.perf_counter() - start_s
    total_mb = peak_mb() + sum(map(peak_mb, workers.process_ids))
    print(f"apartment12, {len(result.consequences)} scenarios of 100 runs on {cores()} cores")
    print(f"  {taken_s:.0f} s and at most {total_mb:.0f} MB in all")


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    warm_up()
    if sys.argv[1] == "apartment12":
        apartment12()
    elif sys.argv[1] == "tree":
        event_tree_against_cfast(Path(sys.argv[2]))
    elif sys.argv[1] == "runs":
        paint_workshop(int(sys.argv[2]))
    else:
        event_tree_against_cfast(Path(sys.argv[1]))
        against_cfast_and_one_core(Path(sys.argv[1]))
        ten_times_the_runs()
