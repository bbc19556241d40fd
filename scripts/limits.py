#!/usr/bin/env python3
"""Runs the command on extreme inputs in 1 GiB of address space, and checks each answer or refusal."""

import argparse
import gzip
import itertools
import multiprocessing
import os
import re
import resource
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path

ADDRESS_SPACE: int = 1 << 30
MOST_LEVELS: int = 50_000
BASE: str = "urn:mutandis:name#"
OWL: str = "http://www.w3.org/2002/07/owl#"
RDF: str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
SYNTAXES: tuple[str, ...] = ("dl", "omn", "ofn", "owx", "rdf", "ttl", "nt")


@dataclass(frozen=True)
class Probe:
    """A command, its exit status, and a pattern for its output followed by its messages."""

    arguments: tuple[str, ...]
    status: int
    pattern: str
    lines: int | None = None
    may_run_out: bool = False


@dataclass(frozen=True)
class Case:
    """Files, each made on demand, and the commands to run on them. `KB` stands for the first file."""

    name: str
    files: dict[str, Callable[[], str | bytes]]
    probes: list[Probe]


@dataclass
class Cost:
    """Of the slowest command of a case, and of the largest."""

    seconds: float = 0
    slowest: str = ""
    megabytes: int = 0
    has_failed: bool = False
    outcomes: set[str] = field(default_factory=set)


def yes(answer: str, *arguments: str) -> Probe:
    return Probe(arguments, 0, f"^{answer}\n")


def no(answer: str, *arguments: str) -> Probe:
    return Probe(arguments, 1, f"^{answer}\n")


def lists(lines: int, pattern: str, *arguments: str) -> Probe:
    return Probe(arguments, 0, pattern, lines)


def refused(pattern: str, *arguments: str) -> Probe:
    return Probe(arguments, 2, pattern)


def out_of_memory(*arguments: str) -> Probe:
    return Probe(arguments, 3, "^unknown\nthe memory limit")


def entailed(formula: str) -> Probe:
    return yes("entailed", "entails", "KB", "-e", formula)


def not_entailed(formula: str) -> Probe:
    return no("not entailed", "entails", "KB", "-e", formula)


def explained(formula: str) -> Probe:
    return Probe(("explain", "KB", "-e", formula), 0, r"^entailed\n(.*\n)*?.*kb\.\w+:\d+")


def updated(literals: str, *options: str) -> Probe:
    return Probe(("update", "KB", "-e", literals, "-o", "new.dl", *options), 0, r"(?<!not )verified")


CONSISTENT: Probe = yes("consistent", "check", "KB")


def round_trips() -> Iterator[Probe]:
    for syntax in SYNTAXES:
        yield Probe(("convert", "KB", "-o", f"copy.{syntax}"), 0, "")
        yield Probe(("convert", f"copy.{syntax}", "-o", "back.ofn"), 0, "")


def notation(name: str, text: Callable[[], str], *probes: Probe) -> Case:
    return Case(name, {"kb.dl": text}, list(probes))


def names(prefix: str, count: int, separator: str) -> str:
    return separator.join(f"{prefix}{index}" for index in range(count))


def chain(count: int, link: str) -> str:
    return "".join(link.format(index, index + 1) + "\n" for index in range(count))


# For each syntax, the text around the concept C in `a : C`, and the class A.
FRAMES: dict[str, tuple[str, str, str]] = {
    "dl": ("a : ", "A", "\n"),
    "omn": (f"Prefix: : <{BASE}>\nOntology:\nIndividual: a Types: ", "A", "\n"),
    "ofn": (f"Prefix(:=<{BASE}>)\nOntology(\nClassAssertion(", ":A", " :a))\n"),
    "owx": (
        f'<Ontology xmlns="{OWL}"><Prefix name="" IRI="{BASE}"/>\n<ClassAssertion>',
        '<Class abbreviatedIRI=":A"/>',
        '<NamedIndividual abbreviatedIRI=":a"/></ClassAssertion></Ontology>\n',
    ),
    "ttl": (f"@prefix : <{BASE}> .\n@prefix o: <{OWL}> .\n:a a ", ":A", " .\n"),
    "rdf": (
        f'<!DOCTYPE r:RDF [<!ENTITY n "{BASE}">]>\n<r:RDF xmlns="{OWL}" xmlns:r="{RDF}">\n'
        '<NamedIndividual r:about="&n;a"><r:type>',
        '<Class r:about="&n;A"/>',
        "</r:type></NamedIndividual></r:RDF>\n",
    ),
}

# One level of a shape, with `%` in the place of the next.
Level = dict[str, str]


def restriction(keyword: str, kind: str) -> Level:
    owl, rdf = f"Object{kind.capitalize()}ValuesFrom", f"{kind}ValuesFrom"
    return {
        "dl": f"r {keyword} (%)",
        "ofn": f"{owl}(:r %)",
        "owx": f'<{owl}><ObjectProperty abbreviatedIRI=":r"/>%</{owl}>',
        "ttl": f"[o:onProperty :r; o:{rdf} %]",
        "rdf": f'<Restriction><onProperty r:resource="&n;r"/><{rdf}>%</{rdf}></Restriction>',
    }


def junction(keyword: str, kind: str) -> Level:
    owl, rdf = f"Object{kind.capitalize()}Of", f"{kind}Of"
    return {
        "dl": f"B {keyword} (%)",
        "ofn": f"{owl}(:B %)",
        "owx": f'<{owl}><Class abbreviatedIRI=":B"/>%</{owl}>',
        "ttl": f"[o:{rdf} (:B %)]",
        "rdf": f'<Class><{rdf} r:parseType="Collection"><Class r:about="&n;B"/>%</{rdf}></Class>',
    }


COMPLEMENT: Level = {
    "dl": "not (%)",
    "ofn": "ObjectComplementOf(%)",
    "owx": "<ObjectComplementOf>%</ObjectComplementOf>",
    "ttl": "[o:complementOf %]",
    "rdf": "<Class><complementOf>%</complementOf></Class>",
}

# Each shape, with what follows from it at an even depth.
SHAPES: dict[str, tuple[Level, str]] = {
    "some": (restriction("some", "some"), "a : r some r some Thing"),
    "only": (restriction("only", "all"), "a : r Self -> A"),
    "and": (junction("and", "intersection"), "A(a)"),
    "or": (junction("or", "union"), "a : A or B"),
    "not": (COMPLEMENT, "A(a)"),
}

# What only the notation has, or what needs no further syntax: the start, a level, the core, a consequence.
OTHER_SHAPES: dict[str, tuple[str, str, str, str]] = {
    "min": ("a : ", "r min 2 (%)", "A", "a : r min 2"),
    "implications": ("a : ", "B -> %", "A", "a : B -> A"),
    "@": ("a : ", "@b (%)", "A", "A(b)"),
    "formulas": ("", "not (%)", "A(a)", "A(a)"),
    "role operators": ("A(a)\na : ", "[r or %]", "s", "A(a)"),
    "data ranges": ("a : p some ", "not (%)", "xsd:int", "a : p some xsd:integer"),
}


def nest(level: str, core: str, depth: int) -> str:
    opening, closing = level.split("%")
    return opening * depth + core + closing * depth


def nested(syntax: str, level: Level, depth: int) -> Callable[[], str]:
    start, core, end = FRAMES[syntax]
    step = level["dl" if syntax == "omn" else syntax]
    return lambda: start + nest(step, core, depth) + end


def flattened(depth: int) -> str:
    """N-Triples has no brackets, but its blank nodes nest."""
    link = f"_:n{{0}} <{OWL}complementOf> _:n{{1}} ."
    last = f"_:n{depth - 1} <{OWL}complementOf> <{BASE}A> .\n"
    return f"<{BASE}a> <{RDF}type> _:n0 .\n" + chain(depth - 1, link) + last


def other(start: str, level: str, core: str, depth: int) -> Callable[[], str]:
    end = " some A\n" if level.startswith("[") else "\n"
    return lambda: start + nest(level, core, depth) + end


def questions(consequence: str) -> list[Probe]:
    return [
        CONSISTENT,
        yes("satisfiable", "sat", "KB", "-e", "Thing"),
        entailed(consequence),
        not_entailed("a : Nothing"),
        explained(consequence),
        Probe(("classify", "KB"), 0, "^Thing\n"),
        Probe(("realize", "KB"), 0, "- a\n"),
        updated("New(a)"),
    ]


def nesting() -> Iterator[Case]:
    too_deep = [refused(r"(?s)(?=.*nest)(?=.*kb\.\w+:\d+)", "check", "KB")]
    for depth in (1000, MOST_LEVELS - 10, 1_000_000):
        is_read = depth < MOST_LEVELS
        for shape, (level, consequence) in SHAPES.items():
            for syntax in FRAMES:
                every = [*questions(consequence), *round_trips()]
                probes = every if syntax == "dl" else [entailed(consequence)]
                # A graph is read whole before its nesting shows.
                refusal = replace(too_deep[0], may_run_out=syntax in ("ttl", "rdf"))
                files = {f"kb.{syntax}": nested(syntax, level, depth)}
                yield Case(
                    f"{depth:,} levels: {shape}, .{syntax}", {**files}, probes if is_read else [refusal]
                )
        yield Case(
            f"{depth:,} levels: not, .nt",
            {"kb.nt": partial(flattened, depth)},
            [entailed("A(a)")] if is_read else too_deep,
        )
        for shape, (start, step, core, consequence) in OTHER_SHAPES.items():
            probes = [*questions(consequence), Probe(("convert", "KB"), 0, "")]
            text = other(start, step, core, depth)
            yield notation(f"{depth:,} levels: {shape}, .dl", text, *(probes if is_read else too_deep))


def nesting_in_dl_lite() -> Iterator[Case]:
    deep = nest("B and (%)", "C", MOST_LEVELS - 10)
    yield notation(
        f"{MOST_LEVELS - 10:,} levels beside `identify`",
        lambda: f"identify A by r o s, t\nA SubClassOf {deep}\nA(a)\n",
        entailed("C(a)"),
        updated("A(b)", "--semantics", "widtio"),
    )


def breadth(n: int) -> Iterator[Case]:
    last = n - 1
    yield notation(
        f"a union of {n:,} classes",
        lambda: f"U EquivalentTo {names('C', n, ' or ')}\nU(a)\nC{last}(b)\n",
        *questions("U(b)"),
        lists(n + 2, "^Thing\n  U\n    C0\n", "classify", "KB"),
        updated("not C0(a)"),
        *round_trips(),
    )
    yield notation(
        f"an intersection of {n:,} classes",
        lambda: f"I EquivalentTo {names('C', n, ' and ')}\nI(a)\n",
        *questions(f"C{last}(a)"),
        lists(n, "^I SubClassOf C0\n", "classify", "KB", "--format", "list"),
        updated("C0(b)"),
        *round_trips(),
    )
    yield notation(
        f"an enumeration of {n:,} individuals",
        lambda: f"E EquivalentTo {{{names('i', n, ', ')}}}\nE(a)\n",
        *questions(f"E(i{last})"),
        not_entailed("a = i0"),
        lists(n + 1, "^a\ni0\n", "instances", "KB", "-e", "E"),
        *round_trips(),
    )
    yield notation(
        f"{n:,} different individuals",
        lambda: f"owl DifferentIndividuals({names(':i', n, ' ')})\nA(a)\nA(i0)\n",
        *questions(f"i0 != i{last}"),
        not_entailed("a != i0"),
        updated("not A(i1)"),
        *round_trips(),
    )
    yield notation(
        f"{n:,} equal individuals",
        lambda: f"owl SameIndividual(:a {names(':i', n, ' ')})\nA(i0)\n",
        *questions(f"A(i{last})"),
    )
    yield notation(
        f"{n:,} disjoint classes",
        lambda: f"owl DisjointClasses({names(':C', n, ' ')})\nC0(a)\n",
        *questions(f"not C{last}(a)"),
        no("unsatisfiable", "sat", "KB", "-e", f"C1 and C{last}"),
        updated("C1(a), not C0(a)"),
        *round_trips(),
    )
    yield notation(
        f"{n:,} equivalent classes",
        lambda: f"owl EquivalentClasses({names(':C', n, ' ')})\nC0(a)\n",
        *questions(f"C{last}(a)"),
    )
    yield notation(
        f"{n:,} links of one individual",
        lambda: "a : r only A\n" + chain(n, "r(a, i{0})"),
        *questions(f"A(i{last})"),
        updated("not r(a, i0)", "--una"),
    )


def chains(n: int) -> Iterator[Case]:
    yield notation(
        f"a chain of {n:,} subclasses",
        lambda: chain(n, "C{0} SubClassOf C{1}") + "C0(a)\n",
        *questions(f"C{n}(a)"),
        not_entailed("C1 SubClassOf C0"),
        lists(n + 2, f"^Thing\n  C{n}\n    C{n - 1}\n", "classify", "KB"),
        lists(n, "^C0 SubClassOf C1\n", "classify", "KB", "--format", "list"),
        lists(1, r"^C0\(a\)\n", "realize", "KB", "--format", "list"),
        yes("coherent", "check", "KB", "--coherent"),
        # Each class above is a side effect, and a hundred thousand of those take too long.
        updated(f"C{n - n // 100}(b)"),
        *round_trips(),
    )
    yield notation(
        f"all {n * (n + 1) // 2:,} subsumptions of that chain",
        lambda: chain(n, "C{0} SubClassOf C{1}"),
        out_of_memory("classify", "KB", "--all"),
    )
    yield notation(
        f"a chain of {n:,} subproperties",
        lambda: chain(n, "r{0} SubPropertyOf r{1}") + "r0(a, b)\n",
        *questions(f"r{n}(a, b)"),
        not_entailed("r0(b, a)"),
    )
    yield notation(
        f"a chain of {n:,} existential restrictions",
        lambda: chain(n, "C{0} SubClassOf r some C{1}") + "C0(a)\n",
        *questions("a : r some r some C2")[:-1],
        replace(updated("New(a)"), may_run_out=True),
    )
    yield notation(
        f"a path of {n:,} links of a transitive property",
        lambda: "transitive r\nr(a, i0)\n" + chain(n, "r(i{0}, i{1})"),
        *questions("r(a, i3)"),
        entailed(f"r(a, i{n})"),
    )


def sizes() -> Iterator[Case]:
    clash = "r min 1000000 A and r max 999999 Thing"
    yield notation(
        f"`{clash}`",
        lambda: f"C EquivalentTo {clash}\na : r exactly 1000000 A\n",
        *questions("a : r min 999999"),
        no("unsatisfiable", "sat", "KB", "-e", clash),
        Probe(("classify", "KB"), 0, "unsatisfiable:\n  C\n"),
        *round_trips(),
    )
    yield notation(
        "a cardinality of 2³²",
        lambda: f"a : r min {2**32} A\n",
        refused(r"kb\.dl:1", "check", "KB"),
    )
    yield notation(
        "a string of 50 MB",
        lambda: f'p(a, "{"x" * 50_000_000}")\n',
        *questions("a : p some xsd:string"),
        *round_trips(),
    )
    yield notation(
        "an integer of 100,000 digits",
        lambda: f"p(a, {'7' * 100_000})\n",
        *questions("a : p some xsd:integer[> 0]"),
    )


def entity_bomb(body: str) -> Callable[[], str]:
    """Ten levels of ten references each: 30 GB."""
    levels = "".join(f'<!ENTITY e{at + 1} "{f"&e{at};" * 10}">\n' for at in range(10))
    return lambda: f'<!DOCTYPE x [\n<!ENTITY e0 "lol">\n{levels}]>\n{body}\n'


def gzip_bomb(filler: bytes) -> Callable[[], bytes]:
    """10 GB in 10 MB. Members of a gzip file are joined."""
    return lambda: gzip.compress(filler * (10_000_000 // len(filler))) * 1000


def bombs() -> Iterator[Case]:
    rdf = f'<r:RDF xmlns:r="{RDF}"><r:Description r:about="urn:&e10;"/></r:RDF>'
    owx = f'<Ontology xmlns="{OWL}"><Declaration><Class IRI="urn:&e10;"/></Declaration></Ontology>'
    catalog = '<catalog><uri name="urn:other" uri="&e10;"/></catalog>'
    for syntax, body in (("rdf", rdf), ("owx", owx)):
        refusal = refused(rf"(?s)(?=.*entit)(?=.*kb\.{syntax}:\d+)", "check", "KB")
        yield Case(f"an entity bomb: .{syntax}", {f"kb.{syntax}": entity_bomb(body)}, [refusal])
    yield Case(
        "an entity bomb: a catalog",
        {"kb.ofn": lambda: "Ontology(Import(<urn:other>))\n", "catalog-v001.xml": entity_bomb(catalog)},
        [refused(r"(?s)(?=.*entit)(?=.*catalog-v001\.xml)", "check", "KB")],
    )
    for name, filler in (("spaces", b" "), ("statements", b"A(a)\n")):
        refusal = refused(r"(?s)(?=.*unpack)(?=.*kb\.dl\.gz)", "check", "KB")
        yield Case(f"a gzip bomb: {name}", {"kb.dl.gz": gzip_bomb(filler)}, [refusal])


def run(command: list[str], folder: Path, seconds: int) -> tuple[int, resource.struct_rusage]:
    """Leaves the output and the messages in the folder."""
    capped = f'ulimit -v {ADDRESS_SPACE >> 10} -t {seconds} -c 0; exec "$@" >out 2>err </dev/null'
    process = subprocess.Popen(["bash", "-c", capped, "bash", *command], cwd=folder)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    return process.returncode, usage


def fault(probe: Probe, status: int, folder: Path) -> str | None:
    with (folder / "out").open(errors="replace") as out, (folder / "err").open(errors="replace") as err:
        text = out.read(1 << 24) + err.read(1 << 16)
        out.seek(0)
        lines = sum(1 for _ in out)
    if status == probe.status and re.search(probe.pattern, text) and probe.lines in (None, lines):
        return None
    if probe.may_run_out and status == 3 and "the memory limit" in text:
        return None
    return f"status {status}, {lines} lines: {text[:160]!r}"


def write(case: Case, folder: Path) -> None:
    for name, make in case.files.items():
        content = make()
        (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)


def measure(case: Case, mutandis: Path, folder: Path, seconds: int, cost: Cost) -> None:
    # A child's peak memory starts at that of its parent, which therefore never holds a file.
    writer = multiprocessing.get_context("fork").Process(target=write, args=(case, folder))
    writer.start()
    writer.join()
    for probe in case.probes:
        arguments = [next(iter(case.files)) if it == "KB" else it for it in probe.arguments]
        status, usage = run([str(mutandis), *arguments], folder, seconds)
        time = usage.ru_utime + usage.ru_stime
        cost.seconds, cost.slowest = max((cost.seconds, cost.slowest), (time, arguments[0]))
        cost.megabytes = max(cost.megabytes, usage.ru_maxrss >> 10)
        cost.outcomes.add({2: "refused", 3: "`unknown`"}.get(status, "answered"))
        if problem := fault(probe, status, folder):
            print(f"{case.name}: {' '.join(arguments)}: {time:.1f} s, {problem}", file=sys.stderr)
            cost.has_failed = True


def report(cases: Iterable[Case], mutandis: Path, seconds: int, keep: Path | None) -> bool:
    """Prints a row for the cases whose names agree up to a colon, and tells whether all passed."""
    print("| Input | Runs | Outcome | Slowest run | Peak memory |\n|---|--:|---|--:|--:|")
    passed = True
    for title, group in itertools.groupby(cases, key=lambda case: case.name.split(":")[0]):
        cost, runs = Cost(), 0
        for case in group:
            with tempfile.TemporaryDirectory() as folder:
                measure(case, mutandis, keep or Path(folder), seconds, cost)
            runs += len(case.probes)
        outcome = "FAILED" if cost.has_failed else " or ".join(sorted(cost.outcomes))
        slowest = f"{cost.seconds:.2f} s (`{cost.slowest}`)"
        print(f"| {title} | {runs} | {outcome} | {slowest} | {cost.megabytes} MiB |", flush=True)
        passed &= not cost.has_failed
    return passed


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--mutandis", type=Path, default=Path("target/release/mutandis"))
    parser.add_argument("--only", default="", metavar="REGEX", help="run the cases with such a name")
    parser.add_argument("--count", type=int, default=100_000, help="the length of lists and chains")
    parser.add_argument("--seconds", type=int, default=60, help="the CPU time that one run may take")
    parser.add_argument("--keep", type=Path, metavar="FOLDER", help="leave the last case's files there")
    options = parser.parse_args()
    cases = itertools.chain(
        nesting(), nesting_in_dl_lite(), breadth(options.count), chains(options.count), sizes(), bombs()
    )
    chosen = (case for case in cases if re.search(options.only, case.name))
    sys.exit(0 if report(chosen, options.mutandis.resolve(), options.seconds, options.keep) else 1)


if __name__ == "__main__":
    main()
