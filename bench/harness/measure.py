"""Runs the contenders in turn, checks that they agree, and keeps the best time of each."""

import os
import subprocess
import time
from ctypes import CDLL
from ctypes.util import find_library
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Mapping, Sequence

from .tasks import GHC, LEAN, BenchmarkError, Task

# GHC's allocation areas, from one that fits the cache to one that the task hardly fills.
SMALL_AREAS, LARGE_AREAS, HUGE_AREAS = ("256k", "1m", "4m", "32m"), ("4m", "32m", "256m"), ("64m", "1g")
PATIENCE_SECONDS = 600
# A process that takes this long is timed well enough by two rounds.
SLOW_SECONDS = 3
# Lean is meant to run with mimalloc, but some builds of it call malloc.
MIMALLOC = find_library("mimalloc")
PR_SET_THP_DISABLE = 41


@dataclass(frozen=True)
class Sample:
    task: str
    size: int
    contender: str
    nanoseconds: float  # of CPU time, for each element and turn
    peak_kib: int
    hash: int
    area: str
    bytes_each: float | None = None


def sample(program: Path, contender: str, task: Task, size: int, area: str) -> Sample:
    turns = task.turns(size)
    command = [str(program), task.name, str(size), str(turns), *(["+RTS", f"-A{area}"] if area else [])]
    preload = {"LD_PRELOAD": MIMALLOC} if contender == LEAN and MIMALLOC else {}
    try:
        done = subprocess.run(
            command, env=os.environ | preload, capture_output=True, text=True, check=True, timeout=PATIENCE_SECONDS
        )
    except subprocess.SubprocessError as failure:
        raise BenchmarkError(f"{contender} failed on {task.name}: {failure}") from failure
    seconds, result, _, peak, _ = done.stdout.split()
    return Sample(task.name, size, contender, float(seconds) * 1e9 / (size * turns), int(peak), int(result), area)


def weigh(program: Path, task: Task, size: int) -> float:
    """The bytes that an element adds to the process. Huge pages would round them up, so they are turned off."""

    def kib(elements: int) -> int:
        command = [str(program), task.name, str(elements), "0"]
        try:
            words = subprocess.check_output(
                command, preexec_fn=lambda: CDLL(None).prctl(PR_SET_THP_DISABLE, 1, 0, 0, 0), timeout=PATIENCE_SECONDS
            )
        except subprocess.SubprocessError as failure:
            raise BenchmarkError(f"{program} could not be weighed on {task.name}: {failure}") from failure
        return int(words.split()[3])

    return (kib(size) - kib(1)) * 1024 / size


def areas(size: int) -> Sequence[str]:
    return SMALL_AREAS if size < 10**5 else LARGE_AREAS if size <= 10**6 else HUGE_AREAS


class Race:
    """One task at one size."""

    def __init__(self, task: Task, size: int, programs: Mapping[str, Path], weighed: bool = False) -> None:
        self.task, self.size, self.programs = task, size, programs
        self.best: dict[str, Sample] = {}
        self.slow: set[str] = set()
        self.weights = {name: weigh(program, task, size) for name, program in programs.items() if weighed}

    def run(self, number: int) -> None:
        """The first round tries each of GHC's allocation areas, and later rounds the best."""
        contenders = [name for name in self.programs if number < 2 or name not in self.slow]
        for name in contenders if number % 2 == 0 else reversed(contenders):
            for area in [self.best[name].area] if name in self.best else areas(self.size) if name == GHC else [""]:
                start = time.monotonic()
                self.record(sample(self.programs[name], name, self.task, self.size, area))
                if number == 1 and time.monotonic() - start > SLOW_SECONDS:
                    self.slow.add(name)

    def record(self, latest: Sample) -> None:
        name = latest.contender
        for other in self.best.values():
            if other.hash != latest.hash:
                raise BenchmarkError(f"{name} and {other.contender} disagree on {latest.task} at size {latest.size}")
        if name not in self.best or latest.nanoseconds < self.best[name].nanoseconds:
            self.best[name] = replace(latest, bytes_each=self.weights.get(name))
