"""The benchmarks on other people's ontologies."""

import csv
import gzip
import shutil
import sys
from collections import Counter
from pathlib import Path

from .measure import ROOT, Bench, Cost, print_table, report_target, succeeded
from .reasoners import Konclude, Mutandis

UPDATES = {"pizza": [], "wine": [], "lubm-1": ["--una"]}
LWB_SECONDS = 10.0
LWB_TARGET = 70


def unpacked(bench: Bench, packed: Path) -> Path:
    """Konclude reads no gzip, so all programs get the plain file."""
    plain = bench.scratch / packed.stem
    with gzip.open(packed) as source, plain.open("wb") as target:
        shutil.copyfileobj(source, target)
    return plain


def check_and_update(bench: Bench, corpus: Path, name: str) -> list[Cost]:
    file = unpacked(bench, corpus / f"{name}.ofn.gz")
    change, result = ROOT / f"benches/updates/{name}.dl", bench.scratch / "result.ofn"
    return bench.in_turns(
        lambda: succeeded([bench.mutandis, "check", file]),
        lambda: succeeded([bench.mutandis, "update", file, change, "-o", result, *UPDATES[name]]),
    )


def update(bench: Bench, corpus: Path) -> bool:
    rows, is_met = [], True
    for name, flags in UPDATES.items():
        check, update = check_and_update(bench, corpus, name)
        allowed = 3 * check.wall + 0.2
        is_met &= update.wall <= allowed
        rows.append([f"{name}: check", *check.cells(), ""])
        rows.append([" ".join([f"{name}: update", *flags]), *update.cells(), f"{allowed:.3f}"])
        rows.append([f"{name}: ratio", *update.ratios(check), ""])
    print_table(["Verified update of two literals", "Wall, s", "CPU, s", "Peak, MiB", "Allowed, s"], rows)
    return report_target("at most 3 times the wall time of `check`, plus 0.2 s", is_met)


def lwb(bench: Bench, corpus: Path) -> bool:
    reasoners = [Mutandis(bench), Konclude(bench)]
    tallies: dict[str, Counter[str]] = {reasoner.name: Counter() for reasoner in reasoners}
    with (corpus / "lwb/manifest.tsv").open() as manifest:
        for case in csv.DictReader(manifest, delimiter="\t"):
            file = unpacked(bench, corpus / "lwb" / case["premise"])
            for reasoner in reasoners:
                name, attempt = reasoner.name, reasoner.attempt("check", file, LWB_SECONDS)
                is_right = attempt.verdict.value == case["expect"]
                outcome = "Solved" if is_right else "Wrong" if attempt.verdict.is_answer else "Unsolved"
                tallies[name][outcome] += 1
                print(f"{case['id']}: {name}: {outcome.lower()}, {attempt.cost.wall:.2f} s", file=sys.stderr)
    outcomes = ["Solved", "Unsolved", "Wrong"]
    rows = [[name, *(str(tally[outcome]) for outcome in outcomes)] for name, tally in tallies.items()]
    print_table([f"LWB, {LWB_SECONDS:g} s a formula", *outcomes], rows)
    ours = tallies["mutandis"]
    is_met = ours["Solved"] >= LWB_TARGET and not ours["Wrong"]
    return report_target(f"at least {LWB_TARGET} solved, and none wrong", is_met)
