#!/usr/bin/env python3
"""Runs mutandis, Konclude and HermiT side by side on every ontology in a folder, and compares their answers.

Writes comparison.md, comparison.svg and differences.tsv. The exit status is 1 if a target is missed.
docs/performance.md has the method.
"""

import argparse
import io
import re
import shutil
import sys
import tempfile
from collections.abc import Sequence
from contextlib import redirect_stdout
from pathlib import Path
from statistics import geometric_mean

from bench.measure import ROOT, Bench, add_options, print_machine, print_table, report_target, succeeded
from bench.ontologies import unpacked
from bench.plot import plot
from bench.race import Race, agreement, race, report_answers
from bench.reasoners import TASKS, Konclude, Mutandis, OwlApi, Reasoner

READ_BY_ALL = {".ofn", ".owx"}
SUFFIXES = READ_BY_ALL | {".owl", ".rdf", ".ttl", ".nt", ".dl"}
LEAD = 3
LARGE_SECONDS = 1
MEMORY_SHARE = 0.5


def plain_name(file: Path) -> Path:
    return Path(file.name.removesuffix(".gz"))


def common_file(bench: Bench, file: Path) -> Path:
    """The ontology in a form that every reasoner reads."""
    if plain_name(file).suffix in READ_BY_ALL:
        return unpacked(bench, file) if file.suffix == ".gz" else file.absolute()
    converted = bench.scratch / plain_name(file).with_suffix(".ofn")
    succeeded([bench.mutandis, "convert", file.absolute(), "-o", converted])
    return converted


def lead(race: Race) -> float:
    return race.costs["Konclude"].wall / race.costs["mutandis"].wall


def memory_share(race: Race) -> float:
    return race.costs["mutandis"].mebibytes / race.costs["Konclude"].mebibytes


def both_answered(race: Race) -> bool:
    return {"mutandis", "Konclude"} <= race.costs.keys()


def print_races(races: Sequence[Race]) -> None:
    names = list(races[0].verdicts)
    header = ["Ontology", "Task", *(f"{name}, {unit}" for unit in ["s", "MiB"] for name in names)]
    header += ["Konclude's time / ours", "Our memory / Konclude's"] * ("Konclude" in names)
    header += [f"{peer}'s answer" for peer in names[1:]]
    rows = []
    for each in races:
        row = [each.ontology, each.task]
        row += [f"{each.costs[n].wall:.3f}" if n in each.costs else each.verdicts[n].value for n in names]
        row += [f"{each.costs[n].mebibytes:,.0f}" if n in each.costs else "-" for n in names]
        if "Konclude" in names:
            row += [f"{lead(each):.2f}", f"{memory_share(each):.2f}"] if both_answered(each) else ["-", "-"]
        rows.append(row + [agreement(each, peer) for peer in names[1:]])
    print_table(header, rows)


def report_konclude(races: Sequence[Race]) -> bool:
    """A task that one of the two did not answer is in no mean."""
    shared = [each for each in races if both_answered(each)]
    if not shared:
        return report_target("a task that both mutandis and Konclude answer", False)
    large = [each for each in shared if each.costs["Konclude"].wall > LARGE_SECONDS]
    groups = {"that both answer": shared, f"where Konclude needs over {LARGE_SECONDS} s": large}
    leads = {title: geometric_mean(map(lead, group)) for title, group in groups.items() if group}
    header = ["Tasks", "Count", "Konclude's time / ours, geometric mean"]
    header += ["Our memory / Konclude's, geometric mean", "Our memory / Konclude's, at most"]
    rows = []
    for title, mean in leads.items():
        shares = [memory_share(each) for each in groups[title]]
        figures = [mean, geometric_mean(shares), max(shares)]
        rows.append([title, str(len(shares)), *(f"{figure:.2f}" for figure in figures)])
    print_table(header, rows)
    slower = [[str(each), f"{1 / lead(each):.2f} times the time"] for each in shared if lead(each) < 1]
    slower += [
        [str(each), "no answer"]
        for each in races
        if each.costs.keys() & {"mutandis", "Konclude"} == {"Konclude"}
    ]
    heavier = [
        [str(it), f"{memory_share(it):.2f} times the memory"]
        for it in large
        if memory_share(it) > MEMORY_SHARE
    ]
    if slower or heavier:
        print_table(["Where mutandis loses", "Against Konclude"], slower + heavier)
    met = [
        report_target(f"a mean of {LEAD} over the tasks {title}", mean >= LEAD)
        for title, mean in leads.items()
    ]
    met.append(report_target("slower on no task", not slower))
    if large:
        met.append(
            report_target(f"at most half the memory where Konclude needs over {LARGE_SECONDS} s", not heavier)
        )
    return all(met)


def report(races: Sequence[Race], runs: int) -> bool:
    print_machine(runs)
    print_races(races)
    met = [report_target("mutandis answers every task", all("mutandis" in each.costs for each in races))]
    if "Konclude" in races[0].verdicts:
        met.append(report_konclude(races))
    if any(each.differences for each in races):
        met.append(report_answers(races))
    return all(met)


def save(folder: Path, table: str, races: Sequence[Race]) -> None:
    differences = (
        f"{each.ontology}\t{each.task}\t{peer}\t{line}\n"
        for each in races
        for peer, lines in each.differences.items()
        for line in lines
    )
    (folder / "comparison.md").write_text(table, encoding="utf-8")
    (folder / "comparison.svg").write_text("\n".join(plot(races)) + "\n", encoding="utf-8")
    (folder / "differences.tsv").write_text("".join(differences), encoding="utf-8")


def arguments() -> tuple[argparse.Namespace, list[Path]]:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "folder", type=Path, help=f"with files {' '.join(sorted(SUFFIXES))}, or those in gzip"
    )
    names = ["mutandis", "konclude", "hermit"]
    parser.add_argument(
        "--reasoners", nargs="+", type=str.lower, choices=names, default=names, help="mutandis always runs"
    )
    parser.add_argument("--tasks", nargs="+", choices=TASKS, default=TASKS)
    parser.add_argument("--only", metavar="REGEX", default="", help="the files whose name contains this")
    parser.add_argument("--timeout", type=float, default=60, help="seconds for each run (default: 60)")
    parser.add_argument(
        "--output",
        type=Path,
        default=ROOT / "target/comparison",
        help="a folder (default: target/comparison)",
    )
    add_options(parser)
    options = parser.parse_args()
    if not options.timeout > 0:
        parser.error("--timeout must be above 0")
    if "konclude" in options.reasoners and not shutil.which(options.konclude):
        parser.error("Konclude is not installed: run `apt-get install konclude`")
    if "hermit" in options.reasoners and not options.jars:
        parser.error("HermiT needs --jars; to go without it, add `--reasoners mutandis konclude`")
    try:
        only = re.compile(options.only)
        files = [file for file in sorted(options.folder.iterdir()) if plain_name(file).suffix in SUFFIXES]
        options.output.mkdir(parents=True, exist_ok=True)
    except re.error as error:
        parser.error(f"--only is no regular expression: {error}")
    except OSError as error:
        parser.error(str(error))
    if not (chosen := [file for file in files if only.search(file.name)]):
        parser.error(f"{options.folder} has no ontology{' that matches --only' if files else ''}")
    return options, chosen


def main() -> int:
    options, files = arguments()
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench.of(options, Path(scratch))
        reasoners: list[Reasoner] = [Mutandis(bench)]
        if "konclude" in options.reasoners:
            reasoners.append(Konclude(bench))
        if "hermit" in options.reasoners:
            reasoners.append(OwlApi("HermiT", bench, options.jars))
        races = [
            race(reasoners, task, file, options.runs, options.timeout)
            for file in (common_file(bench, file) for file in files)
            for task in dict.fromkeys(options.tasks)
        ]
    with redirect_stdout(io.StringIO()) as table:
        is_met = report(races, options.runs)
    print(table.getvalue(), end="")
    save(options.output, table.getvalue(), races)
    return 0 if is_met else 1


if __name__ == "__main__":
    sys.exit(main())
