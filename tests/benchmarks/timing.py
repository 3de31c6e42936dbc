"""Ways to time a task, each of which prints one row of the benchmark's table."""

import time
import tracemalloc

import numpy as np

misses = []


def seconds(task, repeats=5):
    """The best of several runs."""
    times = []
    for _ in range(repeats):
        started = time.perf_counter()
        task()
        times.append(time.perf_counter() - started)
    return min(times)


def in_turns(first, second):
    """The best of 18 runs of each. Taking turns shares out the machine's quiet moments."""
    return np.min([(seconds(first, 3), seconds(second, 3)) for _ in range(6)], axis=0)


def report(work, measured, target="", met=True):
    """Print a row. One without a ``target`` is only for the record."""
    verdict = "met" if target else ""
    if not met:
        verdict = "MISSED"
        misses.append(work)
    print(f"| {work} | {measured} | {target} | {verdict} |", flush=True)


def race(work, peer, factor, ours, theirs, agree):
    """We must be ``factor`` times as fast as the peer; with ``None``, any speed will do."""
    mine, other = in_turns(ours, theirs)
    assert agree(ours(), theirs()), f"{work}: the results differ"
    measured = f"{other / mine:,.1f} times as fast as {peer} ({1e3 * mine:.1f} ms)"
    if factor is None:
        report(work, measured)
    else:
        report(work, measured, f"at least {factor}", other / mine >= factor)


def limit(work, most, task, repeats=3):
    taken = seconds(task, repeats)
    report(work, f"{taken:.2f} s", f"{most} s", taken <= most)


def tenfold(work, make):
    """``make(scale)`` prepares a task of that size."""
    times, peaks = [], []
    for task in (make(1), make(10)):
        times.append(seconds(task, 3))
        tracemalloc.start()
        task()
        peaks.append(tracemalloc.get_traced_memory()[1] / 2**20)
        tracemalloc.stop()
    ratio = times[1] / times[0]
    measured = f"{ratio:.1f} times as long; {peaks[0]:.0f} MB, then {peaks[1]:.0f} MB"
    report(f"Ten times {work}", measured, "at most 12", ratio <= 12)
