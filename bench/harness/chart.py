"""Draws a suite as bars: each contest's times at its largest size and, if it is weighed, its bytes."""

from typing import Sequence

from .contest import Contest
from .measure import Sample
from .plot import BLUE, picture, text
from .report import of, time

LEFT, TIMES, BYTES, LABEL, ROW, HEADING = 190, 300, 170, 90, 18, 34
PEER = "#999999"


def bars(left: int, width: int, top: int, rows: Sequence[tuple[float, str, str]]) -> list[str]:
    """A row is a figure, its label and its colour. The longest bar fills the width."""
    longest = max(figure for figure, _, _ in rows) or 1
    parts = []
    for index, (figure, label, colour) in enumerate(rows):
        length, y = width * max(figure, 0) / longest, top + ROW * index
        parts.append(f'<rect x="{left}" y="{y + 2}" width="{length:.1f}" height="{ROW - 4}" fill="{colour}"/>')
        parts.append(text(left + length + 5, y + 13, label))
    return parts


def group(top: int, contest: Contest, by_name: dict[str, Sample]) -> list[str]:
    peer = by_name[contest.peer.name]
    rows = [(by_name[each.name], BLUE if each.program.pika else PEER) for each in contest.entrants()]
    parts = [text(10, top - 7, f"{contest.title} ({peer.size:,} elements)", weight="bold")]
    parts += [text(LEFT - 8, top + ROW * index + 13, s.contender, "end") for index, (s, _) in enumerate(rows)]
    parts += bars(LEFT, TIMES, top, [(time(s), f"{time(s) / time(peer):.2f}", colour) for s, colour in rows])
    if weights := [(s.bytes_each, f"{s.bytes_each:.1f}", colour) for s, colour in rows if s.bytes_each is not None]:
        parts += bars(LEFT + TIMES + LABEL, BYTES, top, weights)
    return parts


def chart(suite: Sequence[Contest], samples: Sequence[Sample]) -> str:
    """Empty if no contest of the suite has run."""
    parts: list[str] = []
    top = 24
    for contest in suite:
        by_size = of(samples, [contest.task])
        largest = by_size[max(by_size)] if by_size else []
        if len(largest) == len(contest.entrants()):
            parts += group(top + HEADING, contest, {each.contender: each for each in largest})
            top += HEADING + ROW * len(largest)
    if not parts:
        return ""
    parts.append(text(LEFT, 20, "time, as a share of the first bar's"))
    if any(contest.weighed for contest in suite):
        parts.append(text(LEFT + TIMES + LABEL, 20, "bytes for each element"))
    return picture("Time and memory. Shorter is better.", LEFT + TIMES + LABEL + BYTES + 50, top + 12, parts)
