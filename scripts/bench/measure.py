"""Runs and times whole processes, and prints tables."""

import argparse
import os
import re
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from statistics import median

ROOT = Path(__file__).resolve().parents[2]
PATIENCE = 600.0

Command = Sequence[str | Path]


@dataclass(frozen=True)
class Cost:
    wall: float
    cpu: float
    mebibytes: float

    def cells(self) -> list[str]:
        return [f"{self.wall:.3f}", f"{self.cpu:.3f}", f"{self.mebibytes:.0f}"]

    def ratios(self, other: "Cost") -> list[str]:
        pairs = [(self.wall, other.wall), (self.cpu, other.cpu), (self.mebibytes, other.mebibytes)]
        return [f"{ours / theirs:.2f}" if theirs else "-" for ours, theirs in pairs]


@dataclass(frozen=True)
class Run:
    cost: Cost
    status: int
    output: str


def median_cost(costs: Sequence[Cost]) -> Cost:
    return Cost(
        median(c.wall for c in costs), median(c.cpu for c in costs), median(c.mebibytes for c in costs)
    )


def kill_group(leader: int) -> None:
    with suppress(ProcessLookupError):
        os.killpg(leader, signal.SIGKILL)


def run(command: Command, timeout: float) -> Run:
    """A child's peak memory starts at its parent's, so the parent is GNU time, which has about 1 MiB."""
    gnu_time = shutil.which("time") or sys.exit("GNU time is not installed: run `apt-get install time`")
    with tempfile.TemporaryFile() as log, tempfile.NamedTemporaryFile("r") as peak:
        timed = [gnu_time, "--quiet", "--format=%M", f"--output={peak.name}", *command]
        start = time.perf_counter()
        process = subprocess.Popen(
            timed, stdin=subprocess.DEVNULL, stdout=log, stderr=log, start_new_session=True
        )
        deadline = threading.Timer(timeout, kill_group, [process.pid])
        try:
            deadline.start()
            _, status, usage = os.wait4(process.pid, 0)
        except KeyboardInterrupt:
            kill_group(process.pid)
            raise
        finally:
            wall = time.perf_counter() - start
            deadline.cancel()
        process.returncode = os.waitstatus_to_exitcode(status)
        log.seek(0)
        cost = Cost(wall, usage.ru_utime + usage.ru_stime, int(peak.read() or 0) / 1024)
        return Run(cost, process.returncode, log.read().decode(errors="replace"))


def print_machine(runs: int) -> None:
    print(f"{os.uname().machine}, {os.cpu_count()} cores; figures are medians of {runs} runs.\n")


def print_table(header: list[str], rows: list[list[str]]) -> None:
    """In Markdown. Cells may hold the names of files and classes, which stay text."""
    for row in [header, ["---"] * len(header), *rows]:
        cells = (re.sub(r"[\\|<*_`\[&]", r"\\\g<0>", " ".join(cell.split())) for cell in row)
        print("| " + " | ".join(cells) + " |")
    print(flush=True)


def report_target(target: str, is_met: bool) -> bool:
    print(f"Target: {target}. {'Met' if is_met else 'MISSED'}.\n", flush=True)
    return is_met


def positive(text: str) -> int:
    if int(text) < 1:
        raise argparse.ArgumentTypeError("must be at least 1")
    return int(text)


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--runs", type=positive, default=5, help="timed runs of each command (default: 5)")
    parser.add_argument("--mutandis", type=Path, default=ROOT / "target/release/mutandis")
    parser.add_argument("--konclude", default="Konclude")
    parser.add_argument("--jars", type=Path, help="a folder with the OWL API 5, and HermiT or ELK")


@dataclass(frozen=True)
class Bench:
    scratch: Path
    mutandis: Path
    konclude: str
    runs: int

    @staticmethod
    def of(options: argparse.Namespace, scratch: Path) -> "Bench":
        """From the options of `add_options`."""
        if not options.mutandis.is_file():
            sys.exit(f"there is no {options.mutandis}: run `cargo build --release`")
        return Bench(scratch, options.mutandis.resolve(), options.konclude, options.runs)

    def in_turns(self, *tasks: Callable[[], Cost]) -> list[Cost]:
        """The median cost of each task, after one round to warm the caches."""
        rounds = [[task() for task in tasks] for _ in range(self.runs + 1)][1:]
        return [median_cost(costs) for costs in zip(*rounds, strict=True)]


def succeeded(command: Command) -> Cost:
    result = run(command, PATIENCE)
    if result.status != 0:
        sys.exit(f"{' '.join(map(str, command))} exited with {result.status}:\n{result.output}")
    return result.cost
