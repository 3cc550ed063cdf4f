"""A task on which a few programs are compared with one peer. suites.py lists them."""

from dataclasses import dataclass

from .tasks import USUAL_SIZES, Task


@dataclass(frozen=True)
class Program:
    """Paths are below bench/suites."""

    main: str  # C, C++ or Rust that follows measure.h
    pika: str | None = None  # compiled to C with the pool, and linked with main
    edit: str = ""  # a sed script, for the Pika source
    flags: tuple[str, ...] = ()


@dataclass(frozen=True)
class Entrant:
    name: str
    program: Program


@dataclass(frozen=True)
class Contest:
    task: Task
    title: str
    peer: Entrant  # times are shares of this one's
    others: tuple[Entrant, ...]
    sizes: tuple[int, ...] = USUAL_SIZES
    weighed: bool = False  # whether its programs, given no turns, say how much memory their input takes

    def entrants(self) -> tuple[Entrant, ...]:
        return (self.peer, *self.others)
