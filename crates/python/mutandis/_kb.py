"""The live knowledge base."""

from __future__ import annotations

from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Literal, TypeAlias

from . import _native
from ._results import Answer, Change, Diagram, Report, answer, report

if TYPE_CHECKING:
    import rdflib

Input: TypeAlias = "str | PathLike[str] | rdflib.Graph"
Semantics: TypeAlias = Literal["exact", "widtio", "naive", "careful"]
Form: TypeAlias = Literal["plain", "abbreviated", "roles", "projective"]


def source(label: str, given: Input) -> _native.Source:
    if isinstance(given, str):
        return label, given
    if isinstance(given, PathLike):
        return given
    if not hasattr(given, "serialize"):
        raise TypeError(f"the {label} must be a text, a path or an rdflib graph")
    return f"{label}.ttl", given.serialize(format="turtle")


class KnowledgeBase:
    """The union of some inputs. A `str` is a text in any syntax, a `Path` a file, and a graph its triples.

    `semantics` is what updates mean. Past `timeout` seconds in one call, or `max_memory` bytes in the
    process, an answer is unknown.
    """

    def __init__(
        self,
        *inputs: Input,
        semantics: Semantics = "exact",
        unique_names: bool | None = None,
        drop_unsupported: bool = False,
        timeout: float | None = None,
        max_memory: int | None = None,
    ) -> None:
        sources = [source("text", given) for given in inputs]
        self._native = _native.Native(sources, unique_names, drop_unsupported, (timeout, max_memory))
        self.semantics = semantics

    def check(self, *, model: bool = False) -> Answer:
        """Whether it is consistent. With `model`, the answer has a diagram of one."""
        return answer(self._native.check(model))

    def sat(self, concept: str, *, model: bool = False) -> Answer:
        """Whether the concept can have an instance."""
        return answer(self._native.sat(concept, model))

    def entails(self, query: Input, *, model: bool = False) -> Answer:
        """Whether the query follows. With `model`, a no has a diagram of a countermodel."""
        return answer(self._native.entails(source("query", query), model))

    def explain(self, query: Input | None = None, *, most: int = 1) -> Answer:
        """Minimal sets of statements behind the inconsistency or the entailment, one in each note."""
        return answer(self._native.explain(None if query is None else source("query", query), most))

    def instances(self, concept: str) -> list[str]:
        """The individuals that must be in the concept."""
        return self._native.instances(concept)

    def facts(self) -> list[str]:
        """Each entailed fact about named individuals."""
        return self._native.facts()

    def classify(self) -> Diagram:
        """The class hierarchy."""
        return Diagram(*self._native.classify())

    def subsumptions(self) -> list[tuple[str, str]]:
        """Each class with each class that includes it."""
        return self._native.subsumptions()

    def update(
        self, update: Input, *, semantics: Semantics | None = None, form: Form = "plain", verify: bool = True
    ) -> list[Report]:
        """Says that the world has changed. There is a report for each update of a sequence."""
        reports = self._native.update(source("update", update), semantics or self.semantics, form, verify)
        return [report(one) for one in reports]

    def tell(self, statements: Input) -> None:
        """Adds knowledge, and takes nothing back."""
        self._native.tell(source("statements", statements))

    def undo(self) -> bool:
        """Takes back the latest update or tell, if there is one among the last 64."""
        return self._native.undo()

    def last_change(self) -> Change | None:
        """What the step that `undo` would take back lost and gained."""
        change = self._native.last_change()
        return Change(*change) if change else None

    def export(self, syntax: str | None = None) -> str:
        """Its text in `dl`, `ofn`, `owx`, `omn`, `rdf`, `ttl` or `nt`; by default as the first input."""
        return self._native.export(syntax)

    def save(self, path: str | PathLike[str]) -> None:
        """Writes it atomically, in the syntax of the extension."""
        self._native.save(path)

    def to_rdflib(self) -> rdflib.Graph:
        """Its statements as a new graph."""
        import rdflib

        return rdflib.Graph().parse(data=self.export("ttl"), format="turtle")


def load(
    *paths: str | PathLike[str], semantics: Semantics = "exact", unique_names: bool | None = None
) -> KnowledgeBase:
    """The union of some files, whose paths may be plain strings."""
    return KnowledgeBase(*map(Path, paths), semantics=semantics, unique_names=unique_names)


def schema(text: str | PathLike[str], *, timeout: float | None = None) -> Answer:
    """The report on an ER schema with timestamps, with its diagram."""
    answered, picture = _native.schema(source("schema", text), (timeout, None))
    found = answer(answered)
    return replace(found, diagram=Diagram(found.text, picture))
