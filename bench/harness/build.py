"""Compiles the contenders."""

import shutil
import subprocess
from pathlib import Path
from typing import Sequence

from . import tasks
from .tasks import BenchmarkError

BENCH = Path(__file__).resolve().parent.parent
PEERS = BENCH / "peers"
PACKAGES = {"ghc": "ghc", "ocamlopt": "ocaml-nox", "g++": "g++"}

# Where a loop falls within a cache line can outweigh what it does, so both sides get the same alignment.
ALIGNED = ["-falign-functions=64", "-falign-loops=32"]


def call(folder: Path, *command: str | Path) -> None:
    program = str(command[0])
    if shutil.which(program) is None:
        raise BenchmarkError(f"needs {program}" + (f" (Debian: {PACKAGES[program]})" if program in PACKAGES else ""))
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
    if done.returncode != 0:
        raise BenchmarkError(f"{program} failed:\n{done.stdout}{done.stderr}")


def build(contenders: Sequence[str], folder: Path, pika: str, cc: str) -> dict[str, Path]:
    """Gives the program of each contender."""
    generated = folder / "generated"
    call(folder, pika, "build", BENCH / "tasks.pika", "-o", generated)
    own: list[str | Path] = [cc, *ALIGNED, BENCH / "driver.c", "-I", generated, generated / "tasks.c"]
    peer: list[str | Path] = [cc, *ALIGNED, BENCH / "driver.c", "-I", PEERS, PEERS / "tasks.c", "-fwrapv"]
    ghc: list[str | Path] = ["ghc", "-rtsopts", f"-i{PEERS}", PEERS / "Main.hs"]
    ocaml = [shutil.copy(PEERS / name, folder) for name in ("tasks.ml", "main.ml")]
    commands: dict[str, list[str | Path]] = {
        tasks.PIKA_POOL: [*own, "-O2", "-DPIKA_POOL", "-pthread"],
        tasks.PIKA_MALLOC: [*own, "-O2"],
        tasks.PIKA_O0: [*own, "-O0"],
        tasks.C_POOL: [*peer, "-O2", "-DPIKA_POOL"],
        tasks.C_MALLOC: [*peer, "-O2"],
        tasks.GHC: [*ghc, "-O2", "-outputdir", "ghc-O2.objects"],
        tasks.GHC_O0: [*ghc, "-O0", "-outputdir", "ghc-O0.objects"],
        tasks.OCAML: ["ocamlopt", "-inline", "200", *ocaml],
        tasks.STD_SET: ["g++", "-O2", PEERS / "set.cpp"],
    }
    programs = {name: folder / "".join(filter(str.isalnum, name)) for name in contenders}
    for name, program in programs.items():
        call(folder, *commands[name], "-o", program)
    return programs
