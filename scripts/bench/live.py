"""Single steps of a knowledge base that stays loaded."""

from collections.abc import Iterable, Iterator
from pathlib import Path
from random import Random

from . import workloads
from .measure import Bench, Cost, print_table, report_target, succeeded
from .ontologies import unpacked
from .reasoners import Konclude
from .scaling import save

STUDENTS = "http://www.Department0.University0.edu/GraduateStudent"


def session(bench: Bench, kb: Path, lines: Iterable[str], *flags: str) -> Cost:
    script = save(bench, "session", lines)
    quietly = 'script=$1; shift; exec "$@" < "$script" > /dev/null 2>&1'
    return succeeded(["sh", "-c", quietly, "sh", script, bench.mutandis, "shell", kb, *flags])


def transfers(count: int, players: int, teams: int) -> Iterator[str]:
    random = Random(1)
    for _ in range(count):
        player = random.randrange(players)
        yield from [f"update playsFor(p{player}, t{random.randrange(teams)})", f"entails Person(p{player})"]


def departures(count: int) -> Iterator[str]:
    for i in range(count):
        yield from [f"update not GraduateStudent(<{STUDENTS}{i}>)", f"entails Person(<{STUDENTS}{i}>)"]


def steps(bench: Bench, corpus: Path, assertions: int) -> bool:
    league = save(bench, "league.ofn", workloads.league(assertions))
    lubm = unpacked(bench, corpus / "lubm-1.ofn.gz")
    players, teams = assertions // 4, workloads.TEAMS
    costs = bench.in_turns(
        lambda: session(bench, league, transfers(2001, players, teams), "--semantics", "widtio"),
        lambda: session(bench, league, transfers(1, players, teams), "--semantics", "widtio"),
        lambda: Konclude(bench).cost("check", league),
        lambda: session(bench, lubm, departures(142), "--una"),
        lambda: session(bench, lubm, departures(2), "--una"),
        lambda: Konclude(bench).cost("check", lubm),
    )
    rows, leads = [], []
    for title, count, (long, short, peer) in [
        (f"WIDTIO, {assertions:,} facts", 2000, costs[:3]),
        ("exact, LUBM(1)", 140, costs[3:]),
    ]:
        step = (long.wall - short.wall) / count
        leads.append(peer.wall / step)
        rows.append([title, f"{1000 * step:.2f}", f"{1000 * peer.wall:,.0f}", f"1/{leads[-1]:,.0f}"])
    print_table(["One update and one question", "Step, ms", "Konclude's check, ms", "Ratio"], rows)
    met = [report_target("WIDTIO: 1/1,000", leads[0] >= 1000), report_target("exact: 1/100", leads[1] >= 100)]
    return all(met)


def level(bench: Bench, count: int) -> bool:
    """A step is an update or a question. There are as many teams as players."""
    kb, counts = save(bench, "small.ofn", workloads.league(4 * workloads.TEAMS)), [count // 10, count]
    scripts = (transfers(each // 2, workloads.TEAMS, workloads.TEAMS) for each in counts)
    costs = [session(bench, kb, script, "--semantics", "widtio") for script in scripts]
    times = [cost.cpu / each for cost, each in zip(costs, counts, strict=True)]
    rows = [
        [f"{each:,}", f"{1000 * time:.3f}", f"{cost.mebibytes:.0f}"]
        for each, time, cost in zip(counts, times, costs, strict=True)
    ]
    print_table(["Steps", "CPU per step, ms", "Peak, MiB"], rows)
    is_level = times[1] <= 1.2 * times[0] and costs[1].mebibytes <= 1.2 * costs[0].mebibytes
    return report_target("time per step and memory grow by at most a fifth", is_level)
