"""Generated knowledge bases and updates, line by line. Each is the same in every run."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain, islice
from math import exp
from random import Random

COMPANIES = 1000
STAFF_TBOX = """\
SubClassOf(:Manager :Employee)
SubClassOf(:Employee :Person)
DisjointClasses(:Person :Company)
ObjectPropertyDomain(:worksFor :Employee)
ObjectPropertyRange(:worksFor :Company)
FunctionalObjectProperty(:worksFor)
SubClassOf(:Manager ObjectSomeValuesFrom(:manages :Employee))
EquivalentClasses(:Boss ObjectSomeValuesFrom(:manages :Person))"""
TEAMS = 1000
LEAGUE_TBOX = """\
SubClassOf(:Amateur :Player)
SubClassOf(:Professional :Player)
SubClassOf(:Player :Person)
SubClassOf(:Professional ObjectSomeValuesFrom(:playsFor owl:Thing))
DisjointClasses(:Amateur :Professional)
DisjointClasses(:Person :Team)
ObjectPropertyDomain(:playsFor :Player)
ObjectPropertyRange(:playsFor :Team)
FunctionalObjectProperty(:playsFor)
SubObjectPropertyOf(:marks :knows)
ObjectPropertyDomain(:wears :Player)
FunctionalObjectProperty(:wears)"""
DEPTH = 15
CLINICAL_ROLES = """\
TransitiveObjectProperty(:partOf)
SubObjectPropertyOf(:regionOf :partOf)
SubObjectPropertyOf(:findingSite :site)
SubObjectPropertyOf(:procedureSite :site)
SubObjectPropertyOf(:directSite :procedureSite)
SubObjectPropertyOf(:causedBy :associatedWith)
SubObjectPropertyOf(:dueTo :associatedWith)
SubObjectPropertyOf(ObjectPropertyChain(:findingSite :partOf) :findingSite)"""
CAMPUS_TBOX = """\
SubClassOf(:Professor :Teacher)
SubClassOf(:Lecturer :Teacher)
SubClassOf(:Teacher :Staff)
SubClassOf(:Undergraduate :Student)
SubClassOf(:Postgraduate :Person)
SubClassOf(:Postgraduate ObjectSomeValuesFrom(:attends :Seminar))
SubClassOf(:Seminar :Course)
SubClassOf(:University :Body)
SubClassOf(:Institute :Body)
SubClassOf(:Laboratory :Body)
SubClassOf(:Laboratory ObjectSomeValuesFrom(:hasMember :Staff))
DisjointClasses(:Person :Body :Course :Paper)
EquivalentClasses(:Student ObjectIntersectionOf(:Person ObjectSomeValuesFrom(:attends :Course)))
EquivalentClasses(:Staff ObjectIntersectionOf(:Person ObjectSomeValuesFrom(:worksAt :Body)))
EquivalentClasses(:Director ObjectIntersectionOf(:Person ObjectSomeValuesFrom(:directs :Institute)))
EquivalentClasses(:Tutor ObjectIntersectionOf(:Student ObjectSomeValuesFrom(:tutors :Course)))
EquivalentClasses(:Author ObjectSomeValuesFrom(:wrote :Paper))
EquivalentClasses(:Supervisor ObjectSomeValuesFrom(ObjectInverseOf(:supervisedBy) :Postgraduate))
EquivalentClasses(:AcademicUnit ObjectIntersectionOf(:Body ObjectSomeValuesFrom(:unitOf :University)))
TransitiveObjectProperty(:unitOf)
InverseObjectProperties(:memberOf :hasMember)
InverseObjectProperties(:wrote :writtenBy)
InverseObjectProperties(:graduatedFrom :hasGraduate)
SubObjectPropertyOf(:directs :worksAt)
SubObjectPropertyOf(:worksAt :memberOf)
SubObjectPropertyOf(:doctorateFrom :graduatedFrom)
ObjectPropertyDomain(:memberOf :Person)
ObjectPropertyRange(:memberOf :Body)
ObjectPropertyDomain(:teaches :Teacher)
ObjectPropertyRange(:teaches :Course)
ObjectPropertyRange(:supervisedBy :Professor)
ObjectPropertyDomain(:writtenBy :Paper)
ObjectPropertyRange(:writtenBy :Person)
ObjectPropertyRange(:hasGraduate :Person)
ObjectPropertyRange(:graduatedFrom :University)"""


def disjunctions(count: int) -> Iterator[str]:
    """Assertions that each leave open the atom that `denials` overwrites."""
    return (f"patient{i} : Infected or treatedBy some Specialist" for i in range(count))


def denials(count: int) -> Iterator[str]:
    return (f"not Infected(patient{i})" for i in range(count))


def staff(assertions: int) -> Iterator[str]:
    """Four assertions a person, in functional syntax. The acquaintances tie most people together."""
    people, random = assertions // 4, Random(1)
    yield from ["Prefix(:=<urn:staff#>)", "Ontology(", STAFF_TBOX]
    for i in range(people):
        yield f"ClassAssertion({':Employee' if i % 10 else ':Manager'} :p{i})"
        yield f"ClassAssertion({'ObjectComplementOf(:Active)' if i % 2 else ':Active'} :p{i})"
        yield f"ObjectPropertyAssertion(:worksFor :p{i} :c{i % COMPANIES})"
        yield f"ObjectPropertyAssertion(:knows :p{i} :p{random.randrange(people)})"
    yield ")"


def moves(literals: int) -> Iterator[str]:
    """People of `staff` change their employer. Half of the old values take reasoning to find."""
    for i in range(literals // 2):
        yield f"not worksFor(p{i}, c{i % COMPANIES}), worksFor(p{i}, c{(i + 1) % COMPANIES})"


def reversals(literals: int) -> Iterator[str]:
    """Each literal is the opposite of an assertion of `staff`."""
    for i in range(literals // 2):
        yield f"not worksFor(p{i}, c{i % COMPANIES}), {'' if i % 2 else 'not '}Active(p{i})"


def league(facts: int) -> Iterator[str]:
    """Four atomic facts a player under a DL-Lite TBox. None has a value, since Konclude stalls on so many."""
    players, random = facts // 4, Random(1)
    yield from ["Prefix(:=<urn:league#>)", "Ontology(", LEAGUE_TBOX]
    for i in range(players):
        yield f"ClassAssertion({':Amateur' if i % 2 else ':Professional'} :p{i})"
        yield f"ObjectPropertyAssertion(:playsFor :p{i} :t{i % TEAMS})"
        yield f"ObjectPropertyAssertion(:marks :p{i} :p{random.randrange(players)})"
        yield f"ObjectPropertyAssertion(:wears :p{i} :shirt{i % 99})"
    yield ")"


def transfers(facts: int) -> Iterator[str]:
    """Each fact displaces one of `league`, by functionality or by disjointness."""
    for i in range(facts // 2):
        yield f"playsFor(p{i}, t{(i + 1) % TEAMS}), {'Professional' if i % 2 else 'Amateur'}(p{i})"


def network() -> Iterator[str]:
    """Nested restrictions, which every update of `rewirings` affects."""
    yield "unique names"
    for i in range(5):
        yield f"n{i} : link some (Up and link only (Up or link some Spare))"


def rewirings(updates: int) -> Iterator[str]:
    """Each update overwrites two atoms that none before it did, so there is always more to remember."""
    for i in range(updates):
        yield from [f"not link(n{i % 5}, m{i}), {'' if i % 2 else 'not '}Up(m{i})", "---"]


def some(role: str, filler: str) -> str:
    return f"ObjectSomeValuesFrom(:{role} {filler})"


def both(*conjuncts: str) -> str:
    return f"ObjectIntersectionOf({' '.join(conjuncts)})"


class Branch:
    """A tree of classes, numbered level by level from the root 0. The middle levels are the widest."""

    def __init__(self, stem: str, size: int, random: Random) -> None:
        self.stem, self.random = stem, random
        self.parent = [0]
        self.children: list[list[int]] = [[] for _ in range(size)]
        weights = [exp(-((depth - 9) ** 2) / 10) for depth in range(1, DEPTH + 1)]
        level = range(1)
        for depth in range(1, DEPTH + 1):
            end = max(level.stop + 2, round(size * sum(weights[:depth]) / sum(weights)))
            above, level = level, range(level.stop, min(end, size))
            for child in level:
                self.parent.append(random.choice(above))
                self.children[self.parent[child]].append(child)

    def __len__(self) -> int:
        return len(self.parent)

    def __getitem__(self, index: int) -> str:
        return f":{self.stem}{index}"

    def above(self, index: int, steps: int) -> int:
        for _ in range(steps):
            index = self.parent[index]
        return index

    def below(self, index: int, steps: int) -> int:
        for _ in range(steps):
            index = self.random.choice(self.children[index] or [index])
        return index

    def relative(self, index: int) -> int:
        """A class of a higher level, near enough to share most of its ancestors with `index`."""
        steps = self.random.randint(1, 3)
        other = self.below(self.above(index, steps + 1), steps)
        return other if other < index else self.parent[index]

    def inclusions(self, index: int) -> Iterator[str]:
        """The parent of a primitive class, and often a second one."""
        second = [self.relative(index)] if self.random.random() < 0.3 else []
        return (f"SubClassOf({self[index]} {self[p]})" for p in sorted({self.parent[index], *second}))


@dataclass(frozen=True)
class Attribute:
    roles: list[str]
    values: Branch


def described(branch: Branch, grouped: list[Attribute], extra: Attribute) -> Iterator[str]:
    """Classes that narrow down their parent's attributes. The defined ones find further parents by them."""
    random = branch.random
    values, definitions = [[0] * len(grouped)], set[str]()
    for index in range(1, len(branch)):
        inherited = values[branch.parent[index]]
        if random.random() < 0.1:
            inherited = [a.values.above(random.randrange(len(a.values)), 3) for a in grouped]
        own = [a.values.below(v, random.randint(0, 1)) for a, v in zip(grouped, inherited, strict=True)]
        values.append(own)
        parts = (some(random.choice(a.roles), a.values[v]) for a, v in zip(grouped, own, strict=True))
        restrictions = [some("group", both(*parts))]
        if random.random() < 0.2:
            value = random.randrange(len(extra.values))
            restrictions.append(some(random.choice(extra.roles), extra.values[value]))
        definition = both(branch[branch.above(index, random.randint(1, 4))], *restrictions)
        if random.random() < 0.35 and definition not in definitions:
            definitions.add(definition)
            yield f"EquivalentClasses({branch[index]} {definition})"
        else:
            yield from branch.inclusions(index)
            yield from (f"SubClassOf({branch[index]} {restriction})" for restriction in restrictions)


def terminology(classes: int) -> Iterator[str]:
    """An EL ontology in the manner of SNOMED CT and the Gene Ontology. A fifth of its classes are defined."""
    random = Random(1)
    percent = {"Part": 15, "Form": 3, "Agent": 19, "Action": 3, "Finding": 38, "Procedure": 22}
    branches = [Branch(stem, classes * share // 100, random) for stem, share in percent.items()]
    parts, forms, agents, actions, findings, procedures = branches
    yield from ["Prefix(:=<urn:clinic#>)", "Ontology("]
    yield from (f"Declaration(Class({branch[i]}))" for branch in branches for i in range(len(branch)))
    yield CLINICAL_ROLES
    for branch in [parts, forms, agents, actions]:
        yield from chain.from_iterable(map(branch.inclusions, range(1, len(branch))))
    for i in range(1, len(parts)):
        if random.random() < 0.4:
            whole = some(random.choice(["partOf", "regionOf"]), parts[parts.relative(i)])
            yield f"SubClassOf({parts[i]} {whole})"
    lesion = [Attribute(["findingSite"], parts), Attribute(["form"], forms)]
    yield from described(findings, lesion, Attribute(["causedBy", "associatedWith"], agents))
    operation = [Attribute(["procedureSite", "directSite"], parts), Attribute(["method"], actions)]
    yield from described(procedures, operation, Attribute(["dueTo", "associatedWith"], findings))
    yield ")"


def institute(number: int, universities: int, random: Random) -> Iterator[tuple[str, ...]]:
    """The assertions about one institute, each as a class or a property with its individuals."""
    unit = f"i{number}"

    def named(kind: str, least: int, most: int) -> list[str]:
        return [f"{unit}{kind}{i}" for i in range(random.randint(least, most))]

    professors, lecturers = named("professor", 15, 25), named("lecturer", 5, 10)
    courses, seminars = named("course", 40, 60), named("seminar", 20, 30)
    postgraduates = named("postgraduate", 80, 120)
    yield from [("Institute", unit), ("unitOf", unit, f"u{number // 20}"), ("directs", professors[0], unit)]
    yield "University", f"u{number // 20}"
    for laboratory in named("laboratory", 5, 15):
        yield from [("Laboratory", laboratory), ("unitOf", laboratory, unit)]
    for teacher in professors + lecturers:
        yield from [
            ("Professor" if teacher in professors else "Lecturer", teacher),
            ("worksAt", teacher, unit),
        ]
        yield "doctorateFrom", teacher, f"u{random.randrange(universities)}"
    yield from (("Seminar", seminar) for seminar in seminars)
    yield from (("teaches", random.choice(professors + lecturers), course) for course in courses + seminars)
    for student in named("undergraduate", 300, 450):
        yield from [("Undergraduate", student), ("memberOf", student, unit)]
        yield from (("attends", student, course) for course in random.sample(courses, random.randint(2, 4)))
    for student in postgraduates:
        yield from [("Postgraduate", student), ("memberOf", student, unit)]
        yield "supervisedBy", student, random.choice(professors)
        yield "graduatedFrom", student, f"u{random.randrange(universities)}"
        yield from (("attends", student, course) for course in random.sample(seminars, random.randint(0, 3)))
        if random.random() < 0.25:
            yield "tutors", student, random.choice(courses)
    for paper in named("paper", 200, 300):
        authors = [random.choice(professors), *random.sample(postgraduates, random.randint(0, 3))]
        yield from (("writtenBy", paper, author) for author in authors)


def campus(assertions: int) -> Iterator[str]:
    """Universities in the manner of LUBM. The degrees tie all their institutes together."""
    random, universities = Random(1), assertions // 1000 + 1
    facts = chain.from_iterable(institute(number, universities, random) for number in range(assertions))
    yield from ["Prefix(:=<urn:campus#>)", "Ontology(", CAMPUS_TBOX]
    for fact in islice(facts, assertions):
        yield f"{'Class' if len(fact) == 2 else 'ObjectProperty'}Assertion(:{' :'.join(fact)})"
    yield ")"
