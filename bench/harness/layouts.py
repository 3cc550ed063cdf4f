"""The contests of layouts that the compiler chooses, and of generic code."""

from .contest import Contest, Entrant, Program
from .tasks import HEAVY, LIGHT, Task

# Each rewrites the one line of a program that declares a layout.
LAYOUTS = {
    "Pika, no layout": r"s/^(\w+) : (\w+) >-> layout packed arena;/type \1 := \2;/",
    "Pika, packed": "s/layout packed arena;/layout packed;/",
    "Pika, packed arena": "",
}
AT_INT = r"/^--/!{s/(List|Tree) (a|Int)\b/\1/g; s/\b[ab]\b/Int/g}"


def pika(name: str, stem: str, edit: str = "", *flags: str) -> Entrant:
    return Entrant(name, Program("turns.c", f"{stem}.pika", edit, (f'-DTASK="{stem}.h"', *flags)))


def laid_out(stem: str, *flags: str) -> tuple[Entrant, ...]:
    return tuple(pika(name, stem, edit, *flags) for name, edit in LAYOUTS.items())


def cells(stem: str, *flags: str) -> Entrant:
    return Entrant("C on cells, pool", Program(f"{stem}.c", flags=("-fwrapv", *flags)))


PACKED = (
    Contest(
        Task("random-set", HEAVY),
        "red-black set: random inserts, then lookups",
        Entrant("C++ std::set", Program("set.cpp")),
        (
            *laid_out("redblack"),
            Entrant("Rust BTreeSet", Program("set.rs")),
            pika("Pika, B-tree over arrays", "btree"),
        ),
        weighed=True,
    ),
    Contest(
        Task("random-expression", LIGHT),
        "expression: build, evaluate, simplify",
        cells("expression"),
        laid_out("expression"),
        weighed=True,
    ),
    Contest(
        Task("aged-list", LIGHT),
        "list on an aged heap: build, map, filter, sum, reverse",
        cells("list", "-DAGEING=5"),
        laid_out("list", "-DAGEING=5"),
        weighed=True,
    ),
    Contest(
        Task("fresh-list", 1),
        "the same list on a fresh heap",
        cells("list", "-DAGEING=0"),
        laid_out("list", "-DAGEING=0"),
    ),
)

GENERIC = (
    Contest(
        Task("tree-sort", HEAVY),
        "sorting through a search tree",
        pika("Pika, written for Int", "generic", AT_INT),
        (pika("Pika, generic", "generic"),),
        sizes=(10**4, 10**5),
    ),
    Contest(
        Task("random-map", HEAVY),
        "map: random inserts, lookups, deletes",
        Entrant("C++ std::map", Program("map.cpp")),
        (pika("Pika, std/map, pool", "map"), pika("Pika, std/map, malloc", "map", "", "-UPIKA_POOL")),
        weighed=True,
    ),
)
