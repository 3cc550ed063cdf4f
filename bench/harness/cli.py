"""The benchmark's command line."""

import argparse
import json
import sys
from dataclasses import asdict
from pathlib import Path

from . import tasks
from .build import BENCH, build
from .measure import Sample, measure
from .plot import plot
from .report import report

# Even numbers, so that both orders run: the first process to touch much memory pays for the host's page faults.
ROUNDS, FEWEST_ROUNDS = {10**4: 10, 10**6: 6}, 4


def positive(word: str) -> int:
    if int(word) < 1:
        raise ValueError(word)
    return int(word)


def options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description="Times Pika's C beside hand-written C, GHC, OCaml and std::set.")
    names = [task.name for task in tasks.TASKS]
    parser.add_argument("--tasks", nargs="+", choices=names, default=names, metavar="TASK", help=", ".join(names))
    parser.add_argument("--sizes", nargs="+", type=positive, default=tasks.SIZES, metavar="N")
    parser.add_argument("--rounds", type=positive, help="runs of each contender (default: 10, 6 and 4, by size)")
    parser.add_argument("--only-c", action="store_true", help="compare with the hand-written C alone")
    parser.add_argument("--cc", default="gcc", help="the C compiler (default: gcc)")
    parser.add_argument("--pika", default=str(BENCH.parent / "pika"), help="the compiler (default: this checkout's)")
    parser.add_argument("--out", type=Path, default=BENCH / "out", help="for programs and results (default: bench/out)")
    return parser.parse_args()


def save(samples: list[Sample], out: Path) -> None:
    """Called after each task, so that an interrupted run keeps what it has."""
    (out / "results.json").write_text(json.dumps([asdict(each) for each in samples], indent=1), encoding="utf-8")
    (out / "results.md").write_text(report(samples), encoding="utf-8")
    (out / "performance.svg").write_text(plot(samples), encoding="utf-8")


def run(chosen: argparse.Namespace) -> None:
    out = chosen.out.resolve()
    out.mkdir(parents=True, exist_ok=True)
    in_c = (tasks.PIKA_POOL, tasks.C_POOL, tasks.PIKA_MALLOC, tasks.C_MALLOC)
    programs = build(in_c if chosen.only_c else tasks.OPTIMISED + tasks.UNOPTIMISED, out, chosen.pika, chosen.cc)
    samples: list[Sample] = []
    for size in chosen.sizes:
        for task in (task for task in tasks.TASKS if task.name in chosen.tasks):
            print(f"{task.name} at {size:,}", file=sys.stderr)
            samples += measure(programs, task, size, chosen.rounds or ROUNDS.get(size, FEWEST_ROUNDS))
            save(samples, out)
    print(report(samples))
    print(f"The tables, the plot and the figures are in {out}", file=sys.stderr)


def main() -> int:
    try:
        run(options())
    except (tasks.BenchmarkError, OSError) as error:
        print(f"error: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130
    return 0
