"""Compiles the contenders."""

import hashlib
import os
import shutil
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Sequence

from . import tasks
from .contest import Program
from .tasks import BenchmarkError

BENCH = Path(__file__).resolve().parent.parent
PEERS, SUITES = BENCH / "peers", BENCH / "suites"
PACKAGES = {"ghc": "ghc", "ocamlopt": "ocaml-nox", "g++": "g++", "rustc": "rustc"}

# Where a loop falls within a cache line can outweigh what it does, so both sides get the same alignment.
ALIGNED = ["-falign-functions=64", "-falign-loops=32"]
POOL = ["-O2", "-DPIKA_POOL", "-pthread"]
# These take long to build, and are kept until their compiler, their command or a source changes.
CACHED = (tasks.GHC, tasks.GHC_O0, tasks.OCAML, tasks.LEAN)

Command = Sequence[str | Path]


@dataclass(frozen=True)
class Compilers:
    cc: str
    pika: str
    baseline: str | None
    lean: str | None

    def can_build(self, contender: str) -> bool:
        return {tasks.BASELINE: self.baseline, tasks.LEAN: self.lean}.get(contender, "") is not None


def locate(program: str) -> str:
    found = shutil.which(program)
    if found is None:
        raise BenchmarkError(f"needs {program}" + (f" (Debian: {PACKAGES[program]})" if program in PACKAGES else ""))
    return os.path.abspath(found)


def call(folder: Path, command: Command) -> None:
    """A compiler finds its own tools beside it, as Lean's does its C compiler."""
    program = locate(str(command[0]))
    environment = {**os.environ, "PATH": os.path.dirname(program) + os.pathsep + os.environ.get("PATH", "")}
    done = subprocess.run([program, *command[1:]], cwd=folder, env=environment, capture_output=True, text=True)
    if done.returncode != 0:
        raise BenchmarkError(f"{command[0]} failed:\n{done.stdout}{done.stderr}")


def recipe(contender: str, compilers: Compilers) -> list[Command]:
    """The commands that build a contender in a folder of its own. The last one links, and lacks its `-o`."""

    def driven(driver: str, source: Path, *flags: str, pika: str | None = None) -> list[Command]:
        generated = f"generated/{source.stem}.c"
        return [
            [pika or compilers.pika, "build", source, "-o", "generated"],
            [compilers.cc, *ALIGNED, BENCH / driver, "-Igenerated", generated, *flags],
        ]

    declared, lean = BENCH / "tasks.pika", compilers.lean or "lean"
    peer: Command = [compilers.cc, *ALIGNED, BENCH / "driver.c", "-I", PEERS, PEERS / "tasks.c", "-fwrapv", "-O2"]
    ghc: Command = ["ghc", "-rtsopts", f"-i{PEERS}", PEERS / "Main.hs", "-outputdir", "objects"]
    ocaml = ["tasks.ml", "sharing.ml", "main.ml"]
    recipes: dict[str, list[Command]] = {
        tasks.PIKA_POOL: driven("driver.c", declared, *POOL),
        tasks.PIKA_MALLOC: driven("driver.c", declared, "-O2"),
        tasks.PIKA_O0: driven("driver.c", declared, "-O0"),
        tasks.BASELINE: driven("driver.c", declared, *POOL, pika=compilers.baseline),
        tasks.NO_LAYOUT: [
            ["sed", "-n", "-f", BENCH / "no-layout.sed", "-e", "w tasks.pika", declared],
            *driven("driver.c", Path("tasks.pika"), *POOL, "-DNO_LAYOUT"),
        ],
        tasks.PIKA: driven("sharing-driver.c", BENCH / "sharing.pika", *POOL),
        tasks.C_POOL: [[*peer, "-DPIKA_POOL"]],
        tasks.C_MALLOC: [peer],
        tasks.GHC: [[*ghc, "-O2"]],
        tasks.GHC_O0: [[*ghc, "-O0"]],
        tasks.OCAML: [["cp", *(PEERS / name for name in ocaml), "."], ["ocamlopt", "-inline", "200", *ocaml]],
        tasks.LEAN: [
            [lean, f"--root={PEERS}", "-c", "Sharing.c", PEERS / "Sharing.lean"],
            [Path(lean).with_name("leanc"), "-O3", "-DNDEBUG", "Sharing.c", PEERS / "lean-clock.c"],
        ],
        tasks.STD_SET: [["g++", "-O2", PEERS / "set.cpp"]],
    }
    return recipes[contender]


def entrant_recipe(program: Program, compilers: Compilers) -> list[Command]:
    main = SUITES / program.main
    if main.suffix == ".rs":
        return [["rustc", "--edition=2021", "-Copt-level=3", "-Ccodegen-units=1", main, *program.flags]]
    compiler = "g++" if main.suffix == ".cpp" else compilers.cc
    link: Command = [compiler, *ALIGNED, *POOL, main, *program.flags]
    if program.pika is None:
        return [[*link, "-lm"]]
    source = Path(program.pika)
    return [
        ["sed", "-n", "-E", "-e", program.edit, "-e", f"w {source.name}", SUITES / source],
        ["cp", SUITES / "common.pika", "."],
        [compilers.pika, "build", source.name, "-o", "generated"],
        [*link, "-Igenerated", f"generated/{source.stem}.c", "-lm"],
    ]


def fingerprint(commands: Sequence[Command]) -> str:
    compilers = [os.stat(locate(str(command[0]))).st_mtime for command in commands]
    sources = [file.read_bytes() for file in sorted([BENCH / "measure.h", *PEERS.iterdir()]) if file.is_file()]
    return hashlib.sha256(repr((commands, compilers, sources)).encode()).hexdigest()


def build(name: str, commands: Sequence[Command], out: Path) -> Path:
    """Follows a recipe, and gives the program."""
    folder = out / "programs" / "".join(filter(str.isalnum, name))
    folder.mkdir(parents=True, exist_ok=True)
    program, stamp = folder / "program", folder / "fingerprint"
    current = fingerprint(commands)
    if name in CACHED and program.exists() and stamp.exists() and stamp.read_text(encoding="utf-8") == current:
        return program
    stamp.unlink(missing_ok=True)
    for command in [*commands[:-1], [*commands[-1], "-o", program]]:
        call(folder, command)
    stamp.write_text(current, encoding="utf-8")
    return program
