"""The suite that parses and prints JSON: examples/json beside cJSON."""

from .contest import Contest, Entrant, Program
from .tasks import HEAVY, Task

SOURCE = "../../examples/json/json.pika"

CJSON = Entrant("cJSON", Program("json-cjson.c", flags=("-lcjson",)))
POOL = Entrant("Pika, pool", Program("json-pika.c", SOURCE))
MALLOC = Entrant("Pika, malloc", Program("json-pika.c", SOURCE, flags=("-UPIKA_POOL",)))

JSON = tuple(
    Contest(Task(name, HEAVY), name, CJSON, (POOL, MALLOC), sizes=(50_000,))
    for name in ("records", "numbers", "sentences")
)
