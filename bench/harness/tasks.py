"""What is measured, and by whom."""

from dataclasses import dataclass

SIZES, USUAL_SIZES = (10**4, 10**6, 10**7), (10**4, 10**6)
UNOPTIMISED_SIZE = 10**6

PIKA_POOL, PIKA_MALLOC, C_POOL, C_MALLOC = "Pika, pool", "Pika, malloc", "C, pool", "C, malloc"
GHC, OCAML, LEAN, STD_SET = "GHC", "OCaml", "Lean", "std::set"
PIKA_O0, GHC_O0 = "Pika -O0", "GHC -O0"
# These have the pool: tasks.pika without its layouts, tasks.pika from an earlier compiler, and sharing.pika.
NO_LAYOUT, BASELINE, PIKA = "Pika, no layout", "Pika, baseline", "Pika"

IN_C = (PIKA_POOL, C_POOL, PIKA_MALLOC, C_MALLOC)
POOLED = (PIKA_POOL, NO_LAYOUT, BASELINE)
SHARERS = (PIKA, GHC, OCAML, LEAN)
UNOPTIMISED = (PIKA_O0, GHC_O0)
CONTENDERS = (PIKA, *IN_C, NO_LAYOUT, BASELINE, GHC, OCAML, LEAN, STD_SET, *UNOPTIMISED)


class BenchmarkError(Exception):
    """Something went wrong that the message explains."""


@dataclass(frozen=True)
class Task:
    name: str
    work: int  # elements that one process handles: the size times the turns
    in_paper: bool = False

    def turns(self, size: int) -> int:
        """At least two, so that a result is freed, unless one turn takes seconds."""
        return max(self.work // size, 1 if self.work < LIGHT else 2)

    def contenders(self, size: int, only_counted: bool) -> tuple[str, ...]:
        if self not in LAID_OUT:
            return () if size > max(USUAL_SIZES) else SHARERS if self in SHARING else POOLED
        if only_counted:
            return POOLED
        sets = (STD_SET,) if self.name == "red-black" else ()
        unoptimised = UNOPTIMISED if self.in_paper and size == UNOPTIMISED_SIZE else ()
        return (*IN_C, NO_LAYOUT, BASELINE, GHC, OCAML, *sets, *unoptimised)


READING, LIGHT, HEAVY = 10**7, 3 * 10**6, 2 * 10**5

LAID_OUT = (
    Task("sum", READING, in_paper=True),
    Task("foldr", LIGHT, in_paper=True),
    Task("map", LIGHT, in_paper=True),
    Task("map-in-place", LIGHT),
    Task("filter", LIGHT, in_paper=True),
    Task("filter-in-place", LIGHT),
    Task("take", LIGHT, in_paper=True),
    Task("reverse-in-place", LIGHT),
    Task("merge-sort", HEAVY),
    Task("tree-size", READING, in_paper=True),
    Task("left-spine", LIGHT, in_paper=True),
    Task("tree-map", LIGHT),
    Task("tree-map-in-place", LIGHT),
    Task("red-black", HEAVY),
    Task("evaluate", READING),
    Task("derive", LIGHT),
)
SHARING = tuple(
    Task(name, 5 * 10**5) for name in ("checkpoints", "derivatives", "constant-folding", "n-queens", "interpreter")
)
# A heap is fresh for one turn only.
FRESH, AGED = Task("fresh-heap", 1), Task("aged-heap", LIGHT)

TASKS = (*LAID_OUT, *SHARING, FRESH, AGED)
