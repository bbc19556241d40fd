"""Several reasoners on one task: what it costs each, and where their answers differ from ours."""

import sys
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from .answers import Answer
from .measure import Cost, median_cost, print_table, report_target
from .reasoners import Attempt, Reasoner, Verdict

SHOWN = 5


@dataclass(frozen=True)
class Race:
    ontology: str
    task: str
    verdicts: dict[str, Verdict]
    # Only of the reasoners that answered.
    costs: dict[str, Cost]
    # For each peer, if both it and mutandis answered.
    differences: dict[str, list[str]]

    def __str__(self) -> str:
        return f"{self.task} {self.ontology}"

    @property
    def is_disputed(self) -> bool:
        """Whether a peer contradicts mutandis, and none agrees with it."""
        return bool(self.differences) and all(self.differences.values())


def differences(ours: Answer | None, theirs: Answer | None, peer: str) -> list[str]:
    """An inconsistent ontology has no `Answer`."""
    if ours is None or theirs is None:
        return [] if ours is theirs else [f"only {peer if ours else 'mutandis'} finds it inconsistent"]
    relation = "is below" if ours.is_hierarchy else "is in"
    return [
        f"only {name}: <{subject}> {relation} <{above}>"
        for name, pairs in [("mutandis", ours.beyond(theirs)), (peer, theirs.beyond(ours))]
        for subject, above in sorted(pairs)
    ]


def race(reasoners: Sequence[Reasoner], task: str, file: Path, runs: int, timeout: float) -> Race:
    """The first round warms the caches and gives the answers. Who fails in any round has no figure."""
    verdicts: dict[str, Verdict] = {}
    answers: dict[str, Answer | None] = {}
    costs: dict[str, list[Cost]] = {}

    def attempt(reasoner: Reasoner) -> Attempt:
        result = reasoner.attempt(task, file, timeout)
        progress = f"{task} {file.stem}: {reasoner.name}: {result.verdict.value}, {result.cost.wall:.3f} s"
        print(progress, file=sys.stderr)
        if result.verdict == Verdict.FAILED:
            print(result.log[:1000].rstrip(), file=sys.stderr)
        verdicts[reasoner.name] = result.verdict
        return result

    for reasoner in reasoners:
        if (verdict := attempt(reasoner).verdict).is_answer:
            answers[reasoner.name] = reasoner.answer(task) if verdict == Verdict.CONSISTENT else None
    for _ in range(runs):
        for reasoner in reasoners:
            if verdicts[reasoner.name].is_answer:
                costs.setdefault(reasoner.name, []).append(attempt(reasoner).cost)
    medians = {name: median_cost(each) for name, each in costs.items() if verdicts[name].is_answer}
    peers = [name for name in answers if name != "mutandis" and "mutandis" in answers]
    found = {peer: differences(answers["mutandis"], answers[peer], peer) for peer in peers}
    return Race(file.stem, task, verdicts, medians, found)


def agreement(race: Race, peer: str) -> str:
    if peer not in race.differences:
        return "-"
    return f"{len(race.differences[peer]):,} differences" if race.differences[peer] else "same"


def report_answers(races: Sequence[Race]) -> bool:
    rows = [
        [str(race), peer, line]
        for race in races
        for peer, lines in race.differences.items()
        for line in lines[:SHOWN] + [f"and {len(lines) - SHOWN:,} more"] * (len(lines) > SHOWN)
    ]
    if rows:
        print_table(["Task", "Peer", "Difference"], rows)
    is_met = not any(race.is_disputed for race in races)
    return report_target("where a peer's answer differs, another peer has ours", is_met)
