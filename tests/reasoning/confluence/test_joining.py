"""Confluence, against exhaustive search."""

from collections import Counter
from itertools import product

from rewrite_systems import random_rules, reachable
from sorites.logic.expressions import App
from sorites.reasoning.confluence.joining import Confluence
from sorites.reasoning.rewriting.rewriter import Rewriter
from support import budget, seeded


def test_confluence_agrees_with_exhaustive_search_on_finite_systems():
    letters, counts = [App(name) for name in "abcde"], Counter()
    for rng in seeded(150):
        rules = random_rules(rng, 4, letters, depth=0)
        closure = {letter: {letter, *reachable(letter, rules)} for letter in letters}
        confluent = all(closure[s] & closure[t] for letter in letters for s, t in product(closure[letter], repeat=2))
        found = Confluence(Rewriter(rules, budget()))
        found.settle()
        assert not (bool(found.proof()) and not confluent)
        assert not (found.forks and confluent)
        counts[bool(found.proof()), bool(found.forks)] += 1
    assert min(counts[True, False], counts[False, True]) > 20
