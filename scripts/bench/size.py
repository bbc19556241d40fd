"""Reading and reasoning at a large size, on generated workloads."""

import re
import sys
from functools import partial
from pathlib import Path
from statistics import median

from . import workloads
from .measure import PATIENCE, Bench, print_table, report_target, run
from .race import agreement, race, report_answers
from .reasoners import Konclude, Mutandis, OwlApi
from .scaling import COSTS, save

READING_RATIO = 3
READING_MEBIBYTES = 300
GROWTH = 13


def el(bench: Bench, classes: int, jars: Path) -> bool:
    file = save(bench, "terminology.ofn", workloads.terminology(classes))
    reasoners = [Mutandis(bench), Konclude(bench), OwlApi("ELK", bench, jars)]
    result = race(reasoners, "classify", file, bench.runs, PATIENCE)
    costs = result.costs
    rows = [
        [
            name,
            *(costs[name].cells() if name in costs else [verdict.value, "-", "-"]),
            agreement(result, name),
        ]
        for name, verdict in result.verdicts.items()
    ]
    print_table([f"Classifying {classes:,} classes in EL", *COSTS, "Answer"], rows)
    is_fastest = min(costs, key=lambda name: costs[name].wall, default=None) == "mutandis"
    met = [
        report_target("less time than Konclude and ELK", is_fastest and len(costs) > 1),
        report_answers([result]),
    ]
    return all(met)


def phase(throughput: Path, name: str, file: Path) -> tuple[float, float]:
    """The seconds of one phase of the example `throughput`, and the peak memory of its process."""
    result = run([throughput, name, file], PATIENCE)
    seconds = re.fullmatch(r"([\d.]+) s\n", result.output)
    if result.status != 0 or not seconds:
        sys.exit(f"{throughput} {name} exited with {result.status}:\n{result.output}")
    return float(seconds[1]), result.cost.mebibytes


def reading(bench: Bench, assertions: int, throughput: Path) -> bool:
    file = save(bench, "staff.ofn", workloads.staff(assertions))
    rounds = [[phase(throughput, name, file) for name in ["bare", "read"]] for _ in range(bench.runs + 1)][1:]
    (bare, bare_peak), (read, peak) = (
        map(median, zip(*runs, strict=True)) for runs in zip(*rounds, strict=True)
    )
    rows = [
        ["tokenising and interning", f"{bare:.3f}", f"{bare_peak:.0f}"],
        ["reading", f"{read:.3f}", f"{peak:.0f}"],
        ["ratio", f"{read / bare:.2f}", f"{peak / bare_peak:.2f}"],
    ]
    print_table([f"{assertions:,} assertions in functional syntax", "Wall, s", "Peak, MiB"], rows)
    target = f"at most {READING_RATIO} times the bare loop, and under {READING_MEBIBYTES} MiB"
    return report_target(target, read <= READING_RATIO * bare and peak < READING_MEBIBYTES)


def abox(bench: Bench, assertions: int) -> bool:
    tenth = save(bench, "tenth.ofn", workloads.campus(assertions // 10))
    whole = save(bench, "whole.ofn", workloads.campus(assertions))
    ours, rows, is_met = Mutandis(bench), [], True
    for task in ["check", "realize"]:
        small, large = bench.in_turns(*(partial(ours.cost, task, file) for file in [tenth, whole]))
        rows.append([f"{task}: {assertions // 10:,} assertions", *small.cells()])
        rows.append([f"{task}: {assertions:,} assertions", *large.cells()])
        rows.append([f"{task}: ratio", *large.ratios(small)])
        is_met &= large.wall <= GROWTH * small.wall and large.mebibytes <= GROWTH * small.mebibytes
    print_table(["A LUBM-like ABox", *COSTS], rows)
    return report_target(f"at most {GROWTH} times the time and the memory", is_met)
