#!/usr/bin/env python3
"""Converts ontologies to each syntax and back, and asks the OWL API whether the axioms are still the same."""

import argparse
import gzip
import re
import subprocess
import sys
import tempfile
from pathlib import Path

SYNTAXES: tuple[str, ...] = ("ofn", "owx", "omn", "rdf", "ttl", "nt", "dl")
COMPARER: Path = Path(__file__).with_name("SameAxioms.java")


def convert(mutandis: Path, source: Path, target: Path) -> Path:
    """Writes `source` in the syntax of the extension of `target`."""
    run = subprocess.run(
        [mutandis, "convert", source, "-o", target],
        capture_output=True,
        text=True,
        check=False,
    )
    if run.returncode != 0:
        sys.exit(f"cannot convert {source} to {target.name}:\n{run.stderr}")
    return target


def unpack(ontology: Path, folder: Path) -> Path:
    """The ontology as a file that is not gzipped."""
    if ontology.suffix != ".gz":
        return ontology
    plain = folder / ontology.stem
    plain.write_bytes(gzip.decompress(ontology.read_bytes()))
    return plain


def with_raw_line_breaks(triples: Path) -> Path:
    """N-Triples with long strings, since the OWL API's own parser reads `\\n` as `n`."""

    def unescape(escape: re.Match[str]) -> str:
        return {"n": "\n", "r": "\r"}.get(escape[1], escape[0])

    def lengthen(string: re.Match[str]) -> str:
        text = re.sub(r"\\(.)", unescape, string[0])
        return string[0] if text == string[0] else f'""{text}""'

    target = triples.with_name("as-long-strings.nt")
    text = re.sub(r'"(?:[^"\\]|\\.)*"', lengthen, triples.read_text(encoding="utf-8"))
    target.write_bytes(text.encode())
    return target


def with_last_individual_closed(frames: Path) -> Path:
    """Manchester syntax in which the OWL API cannot take `DifferentIndividuals:` for part of a frame."""
    keyword = b"\nDifferentIndividuals:"
    frames.write_bytes(frames.read_bytes().replace(keyword, b"\nClass: owl:Thing" + keyword, 1))
    return frames


def compare(jars: Path, *arguments: str | Path) -> bool:
    """Runs the comparer."""
    java: list[str | Path] = ["java", "-XX:TieredStopAtLevel=1", "-cp", jars / "*"]
    return subprocess.run([*java, COMPARER, *arguments], check=False).returncode == 0


def survives(ontology: Path, mutandis: Path, jars: Path) -> bool:
    """Whether each copy, and each copy read back into functional syntax, equals the original."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        original = unpack(ontology, folder)
        copies: list[Path] = []
        for syntax in SYNTAXES:
            copy = convert(mutandis, original, folder / f"as.{syntax}")
            if syntax != "dl":
                copies.append(with_raw_line_breaks(copy) if syntax == "nt" else copy)
            copies.append(convert(mutandis, copy, folder / f"back-from-{syntax}.ofn"))
        print(ontology, flush=True)
        are_same = compare(jars, original, *copies)
        # The OWL API leaves axioms out of Manchester syntax, so its own reading of that file is the measure.
        theirs = folder / "by-owl-api.omn"
        if not compare(jars, "--save", original, theirs):
            return False
        ours = convert(mutandis, theirs, folder / "back-from-owl-api-omn.ofn")
        return compare(jars, with_last_individual_closed(theirs), ours) and are_same


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("ontologies", nargs="+", type=Path)
    parser.add_argument("--jars", required=True, type=Path, help="a folder with the OWL API 5")
    parser.add_argument("--mutandis", type=Path, default=Path("target/release/mutandis"))
    arguments = parser.parse_args()
    results = [survives(ontology, arguments.mutandis, arguments.jars) for ontology in arguments.ontologies]
    print(f"{sum(results)} of {len(results)} ontologies survive every syntax")
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
