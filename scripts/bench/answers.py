"""The answers of reasoners in one form, and the differences between two of them."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path
from xml.etree.ElementTree import iterparse

OWL = "http://www.w3.org/2002/07/owl#"
THING, NOTHING = f"{OWL}Thing", f"{OWL}Nothing"

# A class or an individual, and a class that it is below or in.
Pair = tuple[str, str]


def read_table(file: Path) -> Iterator[Pair]:
    with file.open(encoding="utf-8") as lines:
        for line in lines:
            subject, above = line.rstrip("\n").split("\t")
            yield subject, above


def read_owl_xml(file: Path) -> Iterator[Pair]:
    """The axioms between names that Konclude writes."""
    for _, axiom in iterparse(file):
        kind = axiom.tag.removeprefix(f"{{{OWL}}}")
        if kind not in {"SubClassOf", "EquivalentClasses", "ClassAssertion"}:
            continue
        names = [operand.attrib["IRI"] for operand in axiom if "nodeID" not in operand.attrib]
        if kind == "EquivalentClasses":
            hub = min(names, key=lambda name: (name != NOTHING, name != THING))
            yield from (pair for name in names for pair in [(name, hub), (hub, name)])
        elif len(names) == 2:
            yield (names[0], names[1]) if kind == "SubClassOf" else (names[1], names[0])
        axiom.clear()


class Answer:
    """Pairs, which stand for their transitive closure if they are a hierarchy."""

    def __init__(self, pairs: Iterable[Pair], is_hierarchy: bool) -> None:
        self.is_hierarchy = is_hierarchy
        self.above: defaultdict[str, set[str]] = defaultdict(set)
        for subject, above in pairs:
            self.above[subject].add(above)
        # Reasoners differ in what they say of the two built-in classes, so only the consequences stay.
        self.above.pop(NOTHING, None)
        universal = self.above.pop(THING, set())
        for classes in self.above.values():
            if THING in classes:
                classes |= universal
                classes.remove(THING)

    def closure(self, subject: str) -> set[str]:
        if not self.is_hierarchy:
            return self.above.get(subject, set())
        found, todo = {subject}, [subject]
        while todo:
            new = self.above.get(todo.pop(), set()) - found
            found |= new
            todo += new
        return found

    def beyond(self, other: "Answer") -> Iterator[Pair]:
        """The pairs that do not follow from `other`. There are none just if its closure includes this one."""
        for subject, classes in self.above.items():
            if unstated := classes - other.above.get(subject, set()):
                implied = other.closure(subject)
                if NOTHING not in implied:
                    yield from ((subject, above) for above in unstated - implied)
