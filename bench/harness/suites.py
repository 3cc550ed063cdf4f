"""The contests that `--suites` runs. Each task's name is unique in the whole benchmark."""

from .contest import Contest, Entrant, Program
from .tasks import HEAVY, Task

SET = Contest(
    Task("random-set", HEAVY),
    "set: random inserts, then lookups",
    Entrant("std::set", Program("set.cpp")),
    (Entrant("Rust BTreeSet", Program("set.rs")),),
    weighed=True,
)

SUITES: dict[str, tuple[Contest, ...]] = {
    "packed": (SET,),
}
