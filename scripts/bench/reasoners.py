"""How each reasoner is run on a task, and where its answer is."""

import shutil
import sys
from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum
from pathlib import Path

from .answers import Answer, Pair, read_owl_xml, read_table
from .measure import PATIENCE, Bench, Command, Cost, Run, run, succeeded

TASKS = ["check", "classify", "realize"]
FACTORIES = {
    "HermiT": "org.semanticweb.HermiT.ReasonerFactory",
    "ELK": "org.semanticweb.elk.owlapi.ElkReasonerFactory",
}


class Verdict(Enum):
    CONSISTENT = "consistent"
    INCONSISTENT = "inconsistent"
    TIMEOUT = "timeout"
    FAILED = "failed"

    @property
    def is_answer(self) -> bool:
        return self in {Verdict.CONSISTENT, Verdict.INCONSISTENT}


@dataclass(frozen=True)
class Attempt:
    cost: Cost
    verdict: Verdict
    log: str


class Reasoner(ABC):
    """For `classify` each writes the direct parents of every class, for `realize` all types."""

    def __init__(self, name: str, bench: Bench) -> None:
        self.name, self.bench = name, bench
        self.output = bench.scratch / f"{name}.answer"

    @abstractmethod
    def command(self, task: str, file: Path) -> Command: ...

    def verdict(self, task: str, result: Run) -> Verdict:
        if result.status == 1 and "inconsistent" in result.output.splitlines():
            return Verdict.INCONSISTENT
        return Verdict.CONSISTENT if result.status == 0 else Verdict.FAILED

    def pairs(self) -> Iterator[Pair]:
        return read_table(self.output)

    def attempt(self, task: str, file: Path, timeout: float) -> Attempt:
        self.output.unlink(missing_ok=True)
        result = run(self.command(task, file), timeout)
        verdict = Verdict.TIMEOUT if result.cost.wall >= timeout else self.verdict(task, result)
        return Attempt(result.cost, verdict, result.output)

    def answer(self, task: str) -> Answer:
        """Of the last attempt, which found the ontology consistent."""
        return Answer([] if task == "check" else self.pairs(), is_hierarchy=task == "classify")

    def cost(self, task: str, file: Path) -> Cost:
        """On an ontology that is known to be consistent."""
        attempt = self.attempt(task, file, PATIENCE)
        if attempt.verdict != Verdict.CONSISTENT:
            sys.exit(f"{self.name}: {task} {file.name}: {attempt.verdict.value}\n{attempt.log}")
        return attempt.cost


class Mutandis(Reasoner):
    def __init__(self, bench: Bench) -> None:
        super().__init__("mutandis", bench)

    def command(self, task: str, file: Path) -> Command:
        table: Command = ["--format", "tsv", "-o", self.output]
        flags: dict[str, Command] = {"check": [], "classify": table, "realize": ["--all", *table]}
        return [self.bench.mutandis, task, file, *flags[task]]


class Konclude(Reasoner):
    def __init__(self, bench: Bench) -> None:
        super().__init__("Konclude", bench)

    def command(self, task: str, file: Path) -> Command:
        name = {"check": "consistency", "classify": "classification", "realize": "realization"}[task]
        return [self.bench.konclude, name, "-w", "2", "-i", file, "-o", self.output]

    def verdict(self, task: str, result: Run) -> Verdict:
        # After a parse error it goes on with what it has read, and exits with 0.
        errors = [line for line in result.output.splitlines() if "{error}" in line]
        steps_only = all(line.endswith("processing step failed.") for line in errors)
        if result.status != 0 or not steps_only or not self.output.exists():
            return Verdict.FAILED
        if task == "check":
            words = {"true": Verdict.CONSISTENT, "false": Verdict.INCONSISTENT}
            return words.get(self.output.read_text().strip(), Verdict.FAILED)
        if any("'Consistency-Checking'" in line for line in errors):
            return Verdict.INCONSISTENT
        return Verdict.FAILED if errors else Verdict.CONSISTENT

    def pairs(self) -> Iterator[Pair]:
        return read_owl_xml(self.output)


class OwlApi(Reasoner):
    """One of `FACTORIES`, in a JVM of its own. The driver is compiled beforehand."""

    def __init__(self, name: str, bench: Bench, jars: Path) -> None:
        super().__init__(name, bench)
        if not shutil.which("javac"):
            sys.exit(f"{name} needs a JDK: run `apt-get install default-jdk-headless`")
        self.classpath = f"{bench.scratch}:{jars}/*"
        driver = Path(__file__).with_name("Reason.java")
        succeeded(["javac", "-proc:none", "-cp", self.classpath, "-d", bench.scratch, driver])
        empty = bench.scratch / "empty"
        empty.write_text("Ontology()")
        self.cost("check", empty)

    def command(self, task: str, file: Path) -> Command:
        java = ["java", "-Xss64m", "-XX:MaxRAMPercentage=50", "-cp", self.classpath]
        return [*java, "Reason", FACTORIES[self.name], task, file, self.output]
