import doctest
import os
import random
import signal
import threading
from pathlib import Path
from xml.etree import ElementTree

import mutandis
import pytest
import rdflib

PROJECT = Path(__file__).parents[3]


def endless():
    """Random clauses of three literals, too many to satisfy and too few to refute."""
    chance = random.Random(0)
    literals = [f"{sign}P{number}(w)" for number in range(1000) for sign in ["", "not "]]
    return "\n".join(" or ".join(chance.sample(literals, 3)) for _ in range(4600))


def test_the_manual(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    result = doctest.testfile(str(PROJECT / "docs/python.md"), module_relative=False, encoding="utf-8")
    assert result.attempted > 5 and not result.failed


def test_an_error_has_its_file_and_line(tmp_path):
    (tmp_path / "bad.dl").write_text("A(a)\nA SubClassOf\n")
    with pytest.raises(mutandis.InputError) as raised:
        mutandis.load(tmp_path / "bad.dl")
    assert (Path(raised.value.file).name, raised.value.line) == ("bad.dl", 2)


def test_a_failed_update_changes_nothing():
    kb = mutandis.KnowledgeBase("unique names\nfunctional boss\nboss(ann, bob)")
    with pytest.raises(mutandis.InapplicableError):
        kb.update("boss(ann, cy)")
    with pytest.raises(ValueError, match="widtio"):
        kb.update("boss(ann, cy)", semantics="wide")
    assert kb.facts() == ["boss(ann, bob)"] and not kb.undo()


def test_a_misspelt_name_is_a_warning():
    with pytest.warns(mutandis.OntologyWarning, match="Pilot"):
        assert not mutandis.KnowledgeBase("Pilot(ann)").entails("Pilto(ann)")


def test_graphs_go_both_ways():
    kb = mutandis.KnowledgeBase(rdflib.Graph().parse(PROJECT / "ontologies/airline.ttl"), semantics="widtio")
    kb.update("Retired(ann)")
    graph = kb.to_rdflib()
    assert any(str(kind).endswith("Retired") for kind in graph.objects(None, rdflib.RDF.type))
    assert mutandis.KnowledgeBase(graph).facts() == kb.facts()


def test_models_and_diagrams_are_svg():
    kb = mutandis.KnowledgeBase("A SubClassOf r some B\nA('<a>')")
    for shown in [kb.check(model=True), kb.classify(), mutandis.schema(PROJECT / "ontologies/company.er")]:
        assert ElementTree.fromstring(shown._repr_svg_()).tag.endswith("svg")


def test_unknown_is_neither_true_nor_false():
    answer = mutandis.KnowledgeBase(endless(), timeout=1).check()
    assert answer.verdict is None
    with pytest.raises(mutandis.UnknownError):
        bool(answer)


def test_another_thread_can_interrupt_a_long_call():
    kb = mutandis.KnowledgeBase(endless(), timeout=60)
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(0.2, os.kill, [os.getpid(), signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        kb.check()
    signal.signal(signal.SIGINT, previous)
    assert "P0(w)" in kb.export()
