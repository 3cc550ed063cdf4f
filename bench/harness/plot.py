"""Draws each contender's time as a multiple of Pika's with the pool: a row for each task, a panel for each size."""

from html import escape
from math import log2
from typing import Sequence

from . import tasks
from .measure import Sample
from .report import ratios, time

LEFT, TOP, PANEL, GAP, ROW = 130, 84, 250, 24, 22
LEAST, MOST = 0.25, 64
CIRCLE, SQUARE, TRIANGLE = "m-4,0a4,4 0 1,0 8,0a4,4 0 1,0 -8,0", "m-3.5,-3.5h7v7h-7z", "m0,-4.5l4.5,8h-9z"
BLUE, GREY = "#0072b2", "#444444"

# Each has an outline and a fill; hollow marks use malloc.
MARKS = {
    tasks.C_POOL: (SQUARE, GREY, GREY),
    tasks.PIKA_MALLOC: (CIRCLE, BLUE, "none"),
    tasks.C_MALLOC: (SQUARE, GREY, "none"),
    tasks.STD_SET: (TRIANGLE, "#cc79a7", "none"),
    tasks.GHC: (TRIANGLE, "#d55e00", "#d55e00"),
    tasks.OCAML: (CIRCLE, "#009e73", "#009e73"),
}


def text(x: float, y: float, words: str, anchor: str = "start", weight: str = "normal") -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}" font-weight="{weight}">{escape(words, False)}</text>'


def picture(title: str, width: int, height: int, parts: Sequence[str]) -> str:
    attributes = f'viewBox="0 0 {width} {height}" width="{width}" height="{height}" font-family="sans-serif"'
    lines = [f"<title>{title}</title>", '<rect width="100%" height="100%" fill="white"/>', *parts]
    return f'<svg xmlns="http://www.w3.org/2000/svg" {attributes} font-size="12">\n' + "\n".join(lines) + "\n</svg>\n"


def mark(x: float, y: float, contender: str) -> str:
    shape, outline, fill = MARKS[contender]
    return f'<path d="M{x:.1f},{y:.0f}{shape}" stroke="{outline}" stroke-width="1.3" fill="{fill}"/>'


def panel(left: int, samples: Sequence[Sample], rows: Sequence[str]) -> list[str]:
    def position(ratio: float) -> float:
        return left + PANEL * log2(min(max(ratio, LEAST), MOST) / LEAST) / log2(MOST / LEAST)

    height = ROW * len(rows)
    parts = [text(left + PANEL / 2, TOP - 10, f"{samples[0].size:,} elements", "middle", "bold")]
    parts += [
        f'<rect x="{left}" y="{TOP + ROW * row}" width="{PANEL}" height="{ROW}" fill="#f3f3f3"/>'
        for row in range(0, len(rows), 2)
    ]
    for tick in (0.5, 1, 2, 4, 8, 16, 32):
        stroke = f'stroke="{BLUE}" stroke-width="2"' if tick == 1 else 'stroke="#cccccc"'
        parts.append(f'<path d="M{position(tick):.1f},{TOP}v{height}" {stroke}/>')
        parts.append(text(position(tick), TOP + height + 16, f"{tick}×", "middle"))
    for contender in MARKS:
        for task, ratio in ratios(samples, contender, tasks.PIKA_POOL, time).items():
            parts.append(mark(position(ratio), TOP + ROW * (rows.index(task) + 0.5), contender))
    return parts


def plot(samples: Sequence[Sample]) -> str:
    samples = [each for each in samples if any(each.task == task.name for task in tasks.LAID_OUT)]
    rows = list(dict.fromkeys(each.task for each in samples))
    sizes = sorted({each.size for each in samples})
    width, height = LEFT + (PANEL + GAP) * max(len(sizes), 3), TOP + ROW * len(rows) + 28
    title = "CPU time as a multiple of Pika's with the pool (the blue line). Further right is slower."
    parts = [text(LEFT, 20, title, weight="bold")]
    for index, contender in enumerate(MARKS):
        parts += [mark(LEFT + 5 + 120 * index, 42, contender), text(LEFT + 16 + 120 * index, 46, contender)]
    parts += [text(LEFT - 8, TOP + ROW * row + 15, task, "end") for row, task in enumerate(rows)]
    for index, size in enumerate(sizes):
        parts += panel(LEFT + (PANEL + GAP) * index, [each for each in samples if each.size == size], rows)
    return picture(title, width, height, parts)
