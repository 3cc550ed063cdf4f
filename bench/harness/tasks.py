"""What is measured, and by whom."""

from dataclasses import dataclass

SIZES = (10**4, 10**6, 10**7)
UNOPTIMISED_SIZE = 10**6

PIKA_POOL, PIKA_MALLOC, C_POOL, C_MALLOC = "Pika, pool", "Pika, malloc", "C, pool", "C, malloc"
GHC, OCAML, STD_SET = "GHC", "OCaml", "std::set"
PIKA_O0, GHC_O0 = "Pika -O0", "GHC -O0"
OPTIMISED = (PIKA_POOL, C_POOL, PIKA_MALLOC, C_MALLOC, GHC, OCAML, STD_SET)
UNOPTIMISED = (PIKA_O0, GHC_O0)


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

    def contenders(self, size: int) -> list[str]:
        optimised = [name for name in OPTIMISED if name != STD_SET or self.name == "red-black"]
        return optimised + list(UNOPTIMISED if self.in_paper and size == UNOPTIMISED_SIZE else ())


READING, LIGHT, HEAVY = 10**7, 3 * 10**6, 2 * 10**5

TASKS = (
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
