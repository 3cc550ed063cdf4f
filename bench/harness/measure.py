"""Runs the contenders in turn, checks that they agree, and keeps the best time of each."""

import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Mapping, Sequence

from .tasks import GHC, BenchmarkError, Task

# GHC's allocation areas, from one that fits the cache to one that the task hardly fills.
SMALL_AREAS, LARGE_AREAS, HUGE_AREAS = ("256k", "1m", "4m", "32m"), ("4m", "32m", "256m"), ("64m", "1g")
PATIENCE_SECONDS = 600


@dataclass(frozen=True)
class Sample:
    task: str
    size: int
    contender: str
    nanoseconds: float  # of CPU time, for each element and turn
    peak_kib: int
    hash: int
    area: str


def sample(program: Path, contender: str, task: Task, size: int, area: str) -> Sample:
    turns = task.turns(size)
    command = [str(program), task.name, str(size), str(turns), *(["+RTS", f"-A{area}"] if area else [])]
    try:
        done = subprocess.run(command, capture_output=True, text=True, check=True, timeout=PATIENCE_SECONDS)
    except subprocess.SubprocessError as failure:
        raise BenchmarkError(f"{contender} failed on {task.name}: {failure}") from failure
    seconds, result, _, peak, _ = done.stdout.split()
    return Sample(task.name, size, contender, float(seconds) * 1e9 / (size * turns), int(peak), int(result), area)


def areas(size: int) -> Sequence[str]:
    return SMALL_AREAS if size < 10**5 else LARGE_AREAS if size <= 10**6 else HUGE_AREAS


def measure(programs: Mapping[str, Path], task: Task, size: int, rounds: int) -> list[Sample]:
    """The first round tries each of GHC's allocation areas, and later rounds the best."""
    contenders = [name for name in task.contenders(size) if name in programs]
    best: dict[str, Sample] = {}
    for number in range(rounds):
        for name in contenders if number % 2 == 0 else reversed(contenders):
            for area in [best[name].area] if name in best else areas(size) if name == GHC else [""]:
                latest = sample(programs[name], name, task, size, area)
                for other in best.values():
                    if other.hash != latest.hash:
                        raise BenchmarkError(f"{name} and {other.contender} disagree on {task.name} at size {size}")
                if name not in best or latest.nanoseconds < best[name].nanoseconds:
                    best[name] = latest
    return list(best.values())
