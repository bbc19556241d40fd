#!/usr/bin/env python3
"""Measures mutandis against its speed targets, and prints the tables of docs/performance.md.

Each figure is of a whole process. The commands that a ratio compares take turns, so a load on the machine
falls on both. The exit status is 1 if a target is missed.
"""

import argparse
import shutil
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

from bench import live, logics, ontologies, scaling, size
from bench.measure import ROOT, Bench, add_options, print_machine

NEED_CORPUS = {"live", "update", "lwb"}
NEED_KONCLUDE = {"lwb", "el", "large", "widtio", "live"}


def main() -> int:
    parts: dict[str, Callable[[Bench], bool]] = {
        "update": lambda bench: ontologies.update(bench, options.corpus),
        "lwb": lambda bench: ontologies.lwb(bench, options.corpus),
        "el": lambda bench: size.el(bench, options.classes, options.jars),
        "reading": lambda bench: size.reading(bench, options.facts, options.throughput.absolute()),
        "abox": lambda bench: size.abox(bench, options.facts),
        "unknown": scaling.unknown,
        "large": lambda bench: scaling.large(bench, options.assertions),
        "stated": lambda bench: scaling.stated(bench, options.assertions),
        "widtio": lambda bench: scaling.widtio(bench, options.assertions),
        "dynamic": logics.dynamic,
        "schema": logics.schema,
        "live": lambda bench: live.steps(bench, options.corpus, options.assertions),
        "level": lambda bench: live.level(bench, options.steps),
        "sequence": lambda bench: scaling.sequence(bench, options.updates),
    }
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path, nargs="?", help="the ontologies; see docs/performance.md")
    parser.add_argument("--only", choices=parts, action="append", help="run this part; may be repeated")
    parser.add_argument("--classes", type=int, default=300_000, help="of the part `el` (default: 300000)")
    parser.add_argument(
        "--facts", type=int, default=1_000_000, help="of `reading` and `abox` (default: 1000000)"
    )
    parser.add_argument("--assertions", type=int, default=400_000, help="of the large ABox (default: 400000)")
    parser.add_argument("--updates", type=int, default=200, help="in the sequence (default: 200)")
    parser.add_argument("--steps", type=int, default=1_000_000, help="of the part `level`")
    parser.add_argument("--throughput", type=Path, default=ROOT / "target/release/examples/throughput")
    add_options(parser)
    options: argparse.Namespace = parser.parse_args()
    chosen = options.only or list(parts)
    if NEED_CORPUS.intersection(chosen) and not (options.corpus and options.corpus.is_dir()):
        parser.error(f"the parts {', '.join(sorted(NEED_CORPUS))} need the folder of ontologies")
    if "reading" in chosen and not options.throughput.is_file():
        parser.error(f"there is no {options.throughput}: run `cargo build --release --example throughput`")
    if "el" in chosen and not options.jars:
        parser.error("the part `el` needs --jars, for ELK")
    if NEED_KONCLUDE.intersection(chosen) and not shutil.which(options.konclude):
        parser.error("Konclude is not installed: run `apt-get install konclude`")
    for name, least in [("classes", 1000), ("facts", 1000), ("assertions", 2000), ("updates", 4)]:
        if getattr(options, name) < least:
            parser.error(f"--{name} must be at least {least}")
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench.of(options, Path(scratch))
        print_machine(bench.runs)
        met = [parts[name](bench) for name in chosen]
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
