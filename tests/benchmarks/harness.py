"""Timing and tables for the benchmarks. Each ``bench_<topic>.py`` has a ``main()`` that prints Markdown."""

import statistics
import subprocess
import sys
import time


def seconds(function, repeats=9):
    """The median wall time of a call."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        function()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def process_rounds(*commands, repeats=9):
    """For each round, the wall time of each command. They run in turn, so that all meet the same load.

    A command is a list of arguments, or Python source.
    """
    commands = [[sys.executable, "-c", each] if isinstance(each, str) else each for each in commands]
    rounds = [
        [
            seconds(lambda each=each: subprocess.run(each, check=True, capture_output=True), 1)
            for each in commands
        ]
        for _ in range(repeats + 1)
    ]
    return rounds[1:]  # The first warms the disk cache.


def process_seconds(*commands, repeats=9):
    """The median wall time of each command."""
    return [
        statistics.median(times) for times in zip(*process_rounds(*commands, repeats=repeats), strict=True)
    ]


def _cell(value):
    if not isinstance(value, float):
        return str(value)
    return f"{value:,.0f}" if abs(value) >= 100 else f"{round(value, 9):.3g}"


def table(title, header, rows):
    """Print a Markdown table under a heading."""
    print(f"\n### {title}\n")
    for row in [header, ["---"] * len(header), *rows]:
        print("| " + " | ".join(map(_cell, row)) + " |")
    sys.stdout.flush()
