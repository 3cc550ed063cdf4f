"""The benchmark's command line."""

import argparse
import json
import shutil
import sys
import time
from dataclasses import asdict
from itertools import count, islice
from pathlib import Path

from . import tasks
from .build import BENCH, Compilers, build, entrant_recipe, locate, recipe
from .chart import chart
from .contest import Program
from .measure import Race
from .plot import plot
from .report import report
from .suites import SUITES

# Even numbers, so that both orders run: the first process to touch much memory pays for the host's page faults.
ROUNDS, FEWEST_ROUNDS = {10**4: 10, 10**6: 6}, 4


def positive(word: str) -> int:
    if int(word) < 1:
        raise ValueError(word)
    return int(word)


def options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        description="Times Pika's C beside hand-written C, C++, Rust, GHC, OCaml and Lean."
    )
    names = [task.name for task in (*tasks.TASKS, *(each.task for suite in SUITES.values() for each in suite))]
    parser.add_argument("--tasks", nargs="+", choices=names, default=names, metavar="TASK", help=", ".join(names))
    parser.add_argument("--sizes", nargs="+", type=positive, metavar="N")
    parser.add_argument("--rounds", type=positive, help="runs of each contender (default: 10, 6 and 4, by size)")
    only = parser.add_mutually_exclusive_group()
    only.add_argument("--only-c", action="store_true", help="compare with the hand-written C alone")
    only.add_argument("--counted", action="store_true", help="only sharing, no layout and ageing, until time is up")
    only.add_argument("--suites", nargs="+", choices=SUITES, help="run these contests instead, until time is up")
    parser.add_argument("--seconds", type=positive, help="with the builds (default: 330 for --counted, else 160)")
    parser.add_argument("--build-only", action="store_true", help="measure nothing; a later run reuses the peers")
    parser.add_argument("--cc", default="gcc", help="the C compiler (default: gcc)")
    parser.add_argument("--pika", default=str(BENCH.parent / "pika"), help="the compiler (default: this checkout's)")
    parser.add_argument("--baseline", metavar="PIKA", help="an earlier compiler, to compare declared layouts with")
    parser.add_argument("--lean", default=shutil.which("lean"), help="Lean 4 (default: the one on the PATH, if any)")
    parser.add_argument("--out", type=Path, default=BENCH / "out", help="for programs and results (default: bench/out)")
    return parser.parse_args()


def prepare_suites(chosen: argparse.Namespace, out: Path, compilers: Compilers) -> list[Race]:
    programs: dict[Program, Path] = {}
    races = []
    for contest in (each for suite in chosen.suites for each in SUITES[suite] if each.task.name in chosen.tasks):
        for entrant in (each for each in contest.entrants() if each.program not in programs):
            name = f"{contest.task.name}: {entrant.name}"
            print(f"building {name}", file=sys.stderr)
            programs[entrant.program] = build(name, entrant_recipe(entrant.program, compilers), out)
        entered = {each.name: programs[each.program] for each in contest.entrants()}
        sizes = chosen.sizes or contest.sizes
        races += [Race(contest.task, size, entered, contest.weighed and size == max(sizes)) for size in sizes]
    return races


def prepare(chosen: argparse.Namespace, out: Path, compilers: Compilers) -> list[Race]:
    wanted = (*tasks.IN_C, tasks.BASELINE) if chosen.only_c else tasks.CONTENDERS
    programs: dict[str, Path] = {}
    races = []
    for size in chosen.sizes or (tasks.USUAL_SIZES if chosen.counted else tasks.SIZES):
        for task in (task for task in tasks.TASKS if task.name in chosen.tasks):
            names = [name for name in task.contenders(size, chosen.counted) if name in wanted]
            names = list(filter(compilers.can_build, names))
            for name in (name for name in names if name not in programs):
                print(f"building {name}", file=sys.stderr)
                programs[name] = build(name, recipe(name, compilers), out)
            if names:
                races.append(Race(task, size, {name: programs[name] for name in names}))
    return races


def save(races: list[Race], out: Path) -> str:
    """Called as the run goes, so that an interrupted one keeps what it has."""
    samples = [each for race in races for each in race.best.values()]
    tables = report(samples)
    (out / "results.json").write_text(json.dumps([asdict(each) for each in samples], indent=1), encoding="utf-8")
    (out / "results.md").write_text(tables, encoding="utf-8")
    if any(race.task in tasks.LAID_OUT for race in races):
        (out / "performance.svg").write_text(plot(samples), encoding="utf-8")
    for name, suite in SUITES.items():
        if picture := chart(suite, samples):
            (out / f"{name}.svg").write_text(picture, encoding="utf-8")
    return tables


def run_each(races: list[Race], rounds: int | None, out: Path) -> None:
    for race in races:
        print(f"{race.task.name} at {race.size:,}", file=sys.stderr)
        for number in range(ROUNDS.get(race.size, FEWEST_ROUNDS) if rounds is None else rounds):
            race.run(number)
        save(races, out)


def run_until(deadline: float, races: list[Race], rounds: int | None, out: Path) -> None:
    """A round covers all tasks, so that a noisy moment spoils no task's figure. The first is always completed."""
    for number in islice(count(), rounds):
        print(f"round {number + 1}", file=sys.stderr)
        for race in races:
            if number > 0 and time.monotonic() > deadline:
                return
            race.run(number)
            save(races, out)


def run(chosen: argparse.Namespace) -> None:
    deadline = time.monotonic() + (chosen.seconds or (160 if chosen.suites else 330))
    out = chosen.out.resolve()
    baseline, lean = (locate(program) if program else None for program in (chosen.baseline, chosen.lean))
    compilers = Compilers(locate(chosen.cc), locate(chosen.pika), baseline, lean)
    races = (prepare_suites if chosen.suites else prepare)(chosen, out, compilers)
    if not races:
        raise tasks.BenchmarkError("no contender runs these tasks at these sizes")
    if chosen.build_only:
        return
    if chosen.counted or chosen.suites:
        run_until(deadline, races, chosen.rounds, out)
    else:
        run_each(races, chosen.rounds, out)
    print(save(races, out))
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
