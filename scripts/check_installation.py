#!/usr/bin/env python3
"""Installs the committed mutandis in three ways, each into an empty folder, and runs an update with each."""

import argparse
import subprocess
import sys
import tarfile
import tempfile
from collections.abc import Callable
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
INTERNAL = ["datatypes", "dynamic", "evolve", "logic", "syntax", "tableau", "temporal", "update", "verify"]
STAFF = "functional worksFor\nworksFor Range Company\nworksFor(ann, acme)\nunique names\n"
MOVE = "not worksFor(ann, acme), worksFor(ann, globex)"
PROGRAM = f"""
import mutandis
kb = mutandis.load("staff.dl")
kb.update("{MOVE}")
kb.save("new.dl")
"""


def run(folder: Path, *command: str | Path) -> None:
    subprocess.run(command, cwd=folder, check=True)


def update(folder: Path) -> None:
    run(folder, folder / "bin/mutandis", "update", "staff.dl", "-e", MOVE, "-o", "new.dl")


def from_git(folder: Path, flags: list[str]) -> None:
    run(folder, "cargo", "install", "--locked", "--git", ROOT.as_uri(), "mutandis", "--root", ".", *flags)
    update(folder)


def from_crates(folder: Path, flags: list[str]) -> None:
    """The unpacked crates stand in for a registry."""
    names = ["mutandis", *(f"mutandis-{name}" for name in INTERNAL)]
    chosen = [f"--package={name}" for name in names]
    run(ROOT, "cargo", "package", "--locked", "--no-verify", "--target-dir", folder / "target", *chosen)
    for crate in (folder / "target/package").glob("*.crate"):
        with tarfile.open(crate) as archive:
            archive.extractall(folder / "crates", filter="data")
    places = {place.name.rsplit("-", 1)[0]: place for place in (folder / "crates").iterdir()}
    patches = [f"--config=patch.crates-io.{name}.path='{places[name]}'" for name in names[1:]]
    run(folder, "cargo", "install", "--path", places["mutandis"], "--root", ".", *patches, *flags)
    update(folder)


def from_wheel(folder: Path, flags: list[str]) -> None:
    run(folder, sys.executable, "-m", "venv", "builder")
    run(folder, folder / "builder/bin/pip", "install", "--quiet", "maturin")
    profile = [] if "--debug" in flags else ["--release"]
    manifest = ROOT / "crates/python/Cargo.toml"
    run(folder, folder / "builder/bin/maturin", "build", "--locked", "-m", manifest, "-o", "wheels", *profile)
    run(folder, sys.executable, "-m", "venv", "user")
    run(folder, folder / "user/bin/pip", "install", "--quiet", "--no-index", *folder.glob("wheels/*.whl"))
    run(folder, folder / "user/bin/python", "-c", PROGRAM)


def main() -> int:
    ways: dict[str, Callable[[Path, list[str]], None]] = {
        "git": from_git,
        "crates": from_crates,
        "wheel": from_wheel,
    }
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=ways, action="append", help="try this way; may be repeated")
    parser.add_argument("--debug", action="store_true", help="build without optimisation, which is quicker")
    options = parser.parse_args()
    failures = 0
    for way in options.only or ways:
        with tempfile.TemporaryDirectory() as scratch:
            folder = Path(scratch)
            (folder / "staff.dl").write_text(STAFF)
            try:
                ways[way](folder, ["--debug"] * options.debug)
                works = {"worksFor(ann, globex)", "Company(acme)"} <= {
                    *(folder / "new.dl").read_text().splitlines()
                }
            except (OSError, subprocess.CalledProcessError) as error:
                print(error, file=sys.stderr)
                works = False
        print(f"{way}: {'works' if works else 'FAILED'}", flush=True)
        failures += not works
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
