"""Forks: those modulo laws against a search among multisets, and how any is told."""

from collections import Counter
from itertools import combinations_with_replacement

import pytest

from sorites.wording.prose import plain
from support import outcome_here, seeded


def normal_forms(bag, rules):
    results = [bag - left + right for left, right in rules if left <= bag]
    return {end for result in results for end in normal_forms(result, rules)} or {tuple(sorted(bag.elements()))}


def test_sums_of_constants_are_refuted_just_when_a_multiset_has_two_normal_forms():
    counts = Counter()
    for rng in seeded(40):
        sides = [(rng.choices("abcd", k=2), rng.choices("abcd", k=1)) for _ in range(2)]
        rules = [(Counter(left), Counter(right)) for left, right in sides]
        forks = any(len(normal_forms(Counter(bag), rules)) > 1 for bag in combinations_with_replacement("abcd", 4))
        text = "".join(f"rule {' + '.join(left)} → {right[0]}\n" for left, right in sides)
        assert (outcome_here(f"ac +\n{text}confluent", 0.2).verdict == "fails") == forks, text
        counts[forks] += 1
    assert min(counts[True], counts[False]) > 5


@pytest.mark.parametrize(
    ("rules", "start"),
    [
        ("commutative f\nrule f(a, x) → x\nrule f(b, x) → c", "`f(a, b)` rewrites to both `b` and `c`"),
        ("vars xs, n, m\nrule f(xs) → a\nrule g(n, m) → n\nrule g(n, m) → m", "`g(n, m)` rewrites to both"),
        ("rule h(f(x, y), u) → a\nrule f(a, z) → z", "`h(f(a, y), u)` rewrites to both `a` and `h(y, u)`"),
    ],
)
def test_a_fork_has_the_variables_of_its_rules(rules, start):
    assert plain([outcome_here(f"{rules}\nconfluent").problems[0].message]).startswith(start)


def test_each_way_is_shown_to_its_end():
    (problem,) = outcome_here("rule b → a\nrule b → c\nrule c → b\nrule c → d\nconfluent").problems
    words = plain(problem.witness, lambda number: number + 1).split(":")[1].split()
    assert " ".join(words) == "c → b by line 3 → a by line 1 c → d by line 4"
