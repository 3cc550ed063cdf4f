"""The contests that `--suites` runs. Each task's name is unique in the whole benchmark."""

from .arrays import ARRAYS
from .contest import Contest
from .documents import JSON
from .layouts import GENERIC, PACKED

SUITES: dict[str, tuple[Contest, ...]] = {
    "packed": PACKED,
    "generic": GENERIC,
    "arrays": ARRAYS,
    "json": JSON,
}
