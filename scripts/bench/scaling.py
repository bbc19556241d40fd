"""How verified updates scale, on generated workloads."""

from collections.abc import Callable, Iterable
from pathlib import Path

from . import workloads
from .measure import Bench, Cost, print_table, report_target, succeeded
from .reasoners import Konclude

COSTS = ["Wall, s", "CPU, s", "Peak, MiB"]


def save(bench: Bench, name: str, lines: Iterable[str]) -> Path:
    with (bench.scratch / name).open("w") as file:
        file.writelines(f"{line}\n" for line in lines)
    return bench.scratch / name


def result_of(kb: Path) -> Path:
    return kb.with_stem("result")


def update(bench: Bench, kb: Path, change: Path, *flags: str) -> Cost:
    return succeeded([bench.mutandis, "update", kb, change, "-o", result_of(kb), *flags])


def unknown(bench: Bench) -> bool:
    kb = save(bench, "unknown.dl", workloads.disjunctions(40))
    change = save(bench, "denials.dl", workloads.denials(40))
    [cost] = bench.in_turns(lambda: update(bench, kb, change))
    growth = result_of(kb).stat().st_size / kb.stat().st_size
    print_table(
        ["Unknown old values", *COSTS, "Result / input, bytes"],
        [["40 literals on 40 assertions", *cost.cells(), f"{growth:.2f}"]],
    )
    return report_target("at most 2 s, and at most 5 times the input's size", cost.wall <= 2 and growth <= 5)


def large(bench: Bench, assertions: int) -> bool:
    change = save(bench, "moves.dl", workloads.moves(10))
    title = "Ten literals on a large ABox"
    return against_konclude(bench, title, workloads.staff, assertions, change, ["--una"], lead=2)


def widtio(bench: Bench, assertions: int) -> bool:
    change = save(bench, "transfers.dl", workloads.transfers(1000))
    title, flags = "1,000 facts under WIDTIO", ["--semantics", "widtio"]
    return against_konclude(bench, title, workloads.league, assertions, change, flags, lead=3)


def against_konclude(
    bench: Bench,
    title: str,
    workload: Callable[[int], Iterable[str]],
    assertions: int,
    change: Path,
    flags: list[str],
    lead: int,
) -> bool:
    """Whether the update is `lead` times as fast as Konclude's check, and grows in step with the ABox."""
    whole = save(bench, "whole.ofn", workload(assertions))
    tenth = save(bench, "tenth.ofn", workload(assertions // 10))
    ours, theirs, smaller = bench.in_turns(
        lambda: update(bench, whole, change, *flags),
        lambda: Konclude(bench).cost("check", whole),
        lambda: update(bench, tenth, change, *flags),
    )
    rows = [
        [f"update of {assertions:,} assertions", *ours.cells()],
        ["Konclude's check of them", *theirs.cells()],
        ["ratio to Konclude", *ours.ratios(theirs)],
        [f"update of {assertions // 10:,} assertions", *smaller.cells()],
        ["ratio of the two updates", *ours.ratios(smaller)],
    ]
    print_table([title, *COSTS], rows)
    beats_peer = report_target(f"at most 1/{lead} of Konclude's time", ours.wall <= theirs.wall / lead)
    scales = report_target("at most 13 times as long for ten times the ABox", ours.wall <= 13 * smaller.wall)
    return beats_peer and scales


def stated(bench: Bench, assertions: int) -> bool:
    kb = save(bench, "whole.ofn", workloads.staff(assertions))
    few, many = (save(bench, f"reversals-{count}.dl", workloads.reversals(count)) for count in (10, 1000))
    ten, thousand = bench.in_turns(
        lambda: update(bench, kb, few, "--una"), lambda: update(bench, kb, many, "--una")
    )
    print_table(
        [f"Stated old values, {assertions:,} assertions", *COSTS],
        [
            ["10 literals", *ten.cells()],
            ["1,000 literals", *thousand.cells()],
            ["ratio", *thousand.ratios(ten)],
        ],
    )
    return report_target("at most twice as long as ten literals", thousand.wall <= 2 * ten.wall)


def sequence(bench: Bench, updates: int) -> bool:
    kb, rows, sizes = save(bench, "network.dl", workloads.network()), [], []
    for count in (updates // 4 * quarters for quarters in (1, 2, 3, 4)):
        change = save(bench, "rewirings.dl", workloads.rewirings(count))
        cost = update(bench, kb, change, "--form", "projective")
        sizes.append(result_of(kb).stat().st_size)
        rows.append([f"{count} updates", *cost.cells(), f"{sizes[-1]:,}"])
    print_table(["A sequence in the projective form", *COSTS, "Result, bytes"], rows)
    # Quadratic growth would give 7/3. The allowance is for the longer numbers in the names.
    is_linear = sizes[3] - sizes[2] <= 1.2 * (sizes[1] - sizes[0])
    return report_target("the last quarter adds at most 1.2 times what the second does", is_linear)
