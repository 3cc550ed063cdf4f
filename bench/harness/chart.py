"""Draws a suite as bars: each contest's times at its largest size and, if it is weighed, its bytes."""

from typing import Sequence

from .contest import Contest
from .measure import Sample
from .plot import BLUE, picture, text
from .report import of, ratios, time

LEFT, TIMES, BYTES, LABEL, ROW, HEADING = 190, 300, 170, 90, 18, 34
PEER = "#999999"


def bars(left: int, unit: float, top: int, rows: Sequence[tuple[float, str]], form: str) -> list[str]:
    """A row is a figure and its colour."""
    parts = []
    for index, (figure, colour) in enumerate(rows):
        length, y = unit * max(figure, 0), top + ROW * index
        parts.append(f'<rect x="{left}" y="{y + 2}" width="{length:.1f}" height="{ROW - 4}" fill="{colour}"/>')
        parts.append(text(left + length + 5, y + 13, format(figure, form)))
    return parts


def group(top: int, contest: Contest, samples: Sequence[Sample], time_unit: float, byte_unit: float) -> list[str]:
    by_name = {each.contender: each for each in samples}
    peer = by_name[contest.peer.name]
    rows = [(by_name[each.name], BLUE if each.program.pika else PEER) for each in contest.entrants()]
    parts = [text(10, top - 7, f"{contest.title} ({peer.size:,} elements)", weight="bold")]
    parts += [text(LEFT - 8, top + ROW * index + 13, s.contender, "end") for index, (s, _) in enumerate(rows)]
    parts += bars(LEFT, time_unit, top, [(time(s) / time(peer), colour) for s, colour in rows], ".2f")
    weights = [(s.bytes_each, colour) for s, colour in rows if s.bytes_each is not None]
    return parts + bars(LEFT + TIMES + LABEL, byte_unit, top, weights, ".1f")


def chart(suite: Sequence[Contest], samples: Sequence[Sample]) -> str:
    """Empty if no contest of the suite has run."""
    sizes = {contest: of(samples, [contest.task]) for contest in suite}
    largest = {contest: by_size[max(by_size)] for contest, by_size in sizes.items() if by_size}
    done = {contest: own for contest, own in largest.items() if len(own) == len(contest.entrants())}
    if not done:
        return ""
    slowest = max(
        ratios(own, each.contender, contest.peer.name, time)[each.task] for contest, own in done.items() for each in own
    )
    heaviest = max(each.bytes_each or 0 for own in done.values() for each in own)
    parts = [text(LEFT, 20, "time, as a share of the first bar's; shorter is better")]
    if heaviest:
        parts.append(text(LEFT + TIMES + LABEL, 20, "bytes for each element"))
    top = 24
    for contest, own in done.items():
        parts += group(top + HEADING, contest, own, TIMES / slowest, BYTES / (heaviest or 1))
        top += HEADING + ROW * len(own)
    return picture("Time and memory. Shorter is better.", LEFT + TIMES + LABEL + BYTES + 50, top + 12, parts)
