"""The suite of tasks on arrays: Pika beside hand-written C and safe Rust."""

from .contest import Contest, Entrant, Program
from .tasks import Task

# GCC enters some loops by a jump, and aligns those only with this. A sieve across two cache lines takes twice as long.
ALIGNED = "-falign-jumps=32"

C = Entrant("C", Program("arrays.c", flags=(ALIGNED,)))
RUST = Entrant("Rust", Program("arrays.rs"))
POOL = Entrant("Pika, pool", Program("arrays-pika.c", "arrays.pika", flags=(ALIGNED,)))
MALLOC = Entrant("Pika, malloc", Program("arrays-pika.c", "arrays.pika", flags=(ALIGNED, "-UPIKA_POOL")))

ARRAYS = tuple(
    Contest(Task(name, work), name, C, (RUST, POOL, MALLOC))
    for name, work in (
        ("sieve", 3 * 10**7),
        ("quicksort", 10**6),
        ("union-find", 3 * 10**6),
        ("edit-distance", 2 * 10**7),
        ("word-table", 3 * 10**6),
        ("n-body", 10**7),
    )
)
