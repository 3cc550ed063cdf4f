"""The measurements as Markdown tables."""

from statistics import geometric_mean
from typing import Callable, Iterable, Sequence

from . import arrays, documents, tasks
from .contest import Contest
from .measure import Sample
from .suites import SUITES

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
    compared = (name for name in tasks.CONTENDERS if name not in (tasks.NO_LAYOUT, tasks.BASELINE))
    present = [name for name in compared if any(s.contender == name for s in samples)]
    cells = {
        (s.task, s.contender): f"{time(s):.1f} / {memory(s):.0f}" + (f" (-A{s.area})" if s.area else "")
        for s in samples
    }
    names = dict.fromkeys(s.task for s in samples)
    return table(["task", *present], ([task, *(cells.get((task, name), "") for name in present)] for task in names))


def of(samples: Sequence[Sample], group: Sequence[tasks.Task]) -> dict[int, list[Sample]]:
    """The samples of some tasks, by size."""
    chosen = [each for each in samples if any(each.task == task.name for task in group)]
    return {size: [each for each in chosen if each.size == size] for size in sorted({each.size for each in chosen})}


def summary(by_size: dict[int, list[Sample]]) -> str:
    rows = [
        [
            f"{figure.__name__}: {above} ÷ {below}",
            *(spread(ratios(each, above, below, figure)) for each in by_size.values()),
        ]
        for above, below, figure in RATIOS
    ]
    filled = [row for row in rows if any(row[1:])]
    return table(["geometric mean (range)", *(f"{size:,}" for size in by_size)], filled) if filled else ""


def comparison(title: str, by_size: dict[int, list[Sample]], pairs: dict[str, tuple[str, str, Figure]]) -> str:
    """A row for each task, and a column for each pair of contenders at each size."""
    columns = {
        f"{label}, {size:,}": by_task
        for label, pair in pairs.items()
        for size, each in by_size.items()
        if (by_task := ratios(each, *pair))
    }
    names = dict.fromkeys(name for by_task in columns.values() for name in by_task)
    rows = [[name, *(f"{each[name]:.2f}" if name in each else "" for each in columns.values())] for name in names]
    mean = ["geometric mean", *(f"{geometric_mean(each.values()):.2f}" for each in columns.values())]
    return f"{title}\n\n{table(['task', *columns], [*rows, mean])}" if rows else ""


def ageing(samples: Sequence[Sample]) -> str:
    fresh = {(each.contender, each.size): time(each) for each in samples if each.task == tasks.FRESH.name}
    rows = [
        [each.contender, f"{each.size:,}", f"{before:.1f}", f"{time(each):.1f}", f"{time(each) / before:.2f}"]
        for each in samples
        if each.task == tasks.AGED.name and (before := fresh.get((each.contender, each.size)))
    ]
    head = ["contender", "elements", "fresh", "aged", "aged ÷ fresh"]
    return f"An aged heap: ns for each element.\n\n{table(head, rows)}" if rows else ""


def standings(contest: Contest, samples: Sequence[Sample]) -> str:
    """A row for each entrant: its time at each size, then its bytes at the largest."""
    by_size = of(samples, [contest.task])

    def row(name: str) -> list[str]:
        own = [next((s for s in each if s.contender == name), None) for each in by_size.values()]
        shares = [spread(ratios(each, name, contest.peer.name, time)) for each in by_size.values()]
        times = [f"{time(s):.1f} ({share})" if s else "" for s, share in zip(own, shares)]
        weights = [f"{s.bytes_each:.1f}" if s and s.bytes_each is not None else "" for s in own[-1:] if contest.weighed]
        return [name, *times, *weights]

    head = [f"ns, {size:,}" for size in by_size] + (["bytes"] if contest.weighed else [])
    return table([contest.title, *head], (row(each.name) for each in contest.entrants())) if by_size else ""


def report(samples: Sequence[Sample]) -> str:
    laid_out, sharing = of(samples, tasks.LAID_OUT), of(samples, tasks.SHARING)
    sections = [
        summary(laid_out),
        comparison(
            "Tasks that share: each peer's time ÷ Pika's.",
            sharing,
            {peer: (peer, tasks.PIKA, time) for peer in (tasks.GHC, tasks.OCAML, tasks.LEAN)},
        ),
        comparison(
            "Layouts, with the pool.",
            laid_out,
            {
                "no layout ÷ declared": (tasks.NO_LAYOUT, tasks.PIKA_POOL, time),
                "declared ÷ baseline": (tasks.PIKA_POOL, tasks.BASELINE, time),
                "memory: declared ÷ baseline": (tasks.PIKA_POOL, tasks.BASELINE, memory),
            },
        ),
        ageing(samples),
        comparison(
            "Arrays: Pika ÷ each peer.",
            of(samples, [contest.task for contest in arrays.ARRAYS]),
            {
                "÷ C": (arrays.POOL.name, arrays.C.name, time),
                "÷ Rust": (arrays.POOL.name, arrays.RUST.name, time),
                "with malloc ÷ C": (arrays.MALLOC.name, arrays.C.name, time),
                "memory ÷ C": (arrays.POOL.name, arrays.C.name, memory),
            },
        ),
        comparison(
            "JSON: Pika ÷ cJSON.",
            of(samples, [contest.task for contest in documents.JSON]),
            {
                "÷ cJSON": (documents.POOL.name, documents.CJSON.name, time),
                "with malloc ÷ cJSON": (documents.MALLOC.name, documents.CJSON.name, time),
                "memory ÷ cJSON": (documents.POOL.name, documents.CJSON.name, memory),
            },
        ),
        *(standings(contest, samples) for suite in SUITES.values() for contest in suite),
        *(
            f"{size:,} elements: ns for each element / peak MiB\n\n{details(each)}"
            for group in (laid_out, sharing)
            for size, each in group.items()
        ),
    ]
    return "\n".join(filter(None, sections))
