"""The measurements as Markdown tables."""

from statistics import geometric_mean
from typing import Callable, Iterable, Sequence

from . import tasks
from .measure import Sample

Figure = Callable[[Sample], float]


def time(sample: Sample) -> float:
    return sample.nanoseconds


def memory(sample: Sample) -> float:
    return sample.peak_kib / 1024


RATIOS: Sequence[tuple[str, str, Figure]] = (
    (tasks.PIKA_POOL, tasks.C_POOL, time),
    (tasks.PIKA_MALLOC, tasks.C_MALLOC, time),
    (tasks.GHC, tasks.PIKA_POOL, time),
    (tasks.OCAML, tasks.PIKA_POOL, time),
    (tasks.STD_SET, tasks.PIKA_MALLOC, time),
    (tasks.GHC_O0, tasks.PIKA_O0, time),
    (tasks.PIKA_POOL, tasks.C_POOL, memory),
    (tasks.PIKA_MALLOC, tasks.C_MALLOC, memory),
    (tasks.GHC, tasks.PIKA_POOL, memory),
)


def table(head: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    return "".join("| " + " | ".join(row) + " |\n" for row in [head, ["---"] * len(head), *rows])


def ratios(samples: Sequence[Sample], above: str, below: str, figure: Figure) -> dict[str, float]:
    """By task, among samples of one size."""
    divisors = {each.task: figure(each) for each in samples if each.contender == below}
    return {s.task: figure(s) / divisors[s.task] for s in samples if s.contender == above and s.task in divisors}


def spread(by_task: dict[str, float]) -> str:
    if not by_task:
        return ""
    values = list(by_task.values())
    return f"{geometric_mean(values):.2f}" + (f" ({min(values):.2f} to {max(values):.2f})" if len(values) > 1 else "")


def details(samples: Sequence[Sample]) -> str:
    present = [name for name in tasks.OPTIMISED + tasks.UNOPTIMISED if any(s.contender == name for s in samples)]
    cells = {
        (s.task, s.contender): f"{time(s):.1f} / {memory(s):.0f}" + (f" (-A{s.area})" if s.area else "")
        for s in samples
    }
    names = dict.fromkeys(s.task for s in samples)
    return table(["task", *present], ([task, *(cells.get((task, name), "") for name in present)] for task in names))


def report(samples: Sequence[Sample]) -> str:
    by_size = {size: [s for s in samples if s.size == size] for size in sorted({s.size for s in samples})}
    rows = [
        [
            f"{figure.__name__}: {above} ÷ {below}",
            *(spread(ratios(each, above, below, figure)) for each in by_size.values()),
        ]
        for above, below, figure in RATIOS
    ]
    summary = table(
        ["geometric mean (range)", *(f"{size:,}" for size in by_size)], (row for row in rows if any(row[1:]))
    )
    sections = [
        f"{size:,} elements: ns for each element / peak MiB\n\n{details(each)}" for size, each in by_size.items()
    ]
    return "\n".join([summary, *sections])
