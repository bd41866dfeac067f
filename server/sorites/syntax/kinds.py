"""The words that start statements, each with its form and its meaning."""

from typing import NamedTuple


class Usage(NamedTuple):
    form: str
    meaning: str


CONTEXT = {
    "section": Usage("section Title", "Starts again, with an empty context and no declarations."),
    "vars": Usage("vars xs, n", "Declares these letters to be variables."),
    "consts": Usage("consts x", "Declares these letters to be constants."),
    "props": Usage("props Rain, Wet", "Declares these words to be propositions, and not compact atoms."),
    "assume": Usage("assume label: F", "Adds the formula to the context."),
    "axiom": Usage("axiom label: F", "Adds the formula, for all values of its free variables."),
    "rule": Usage("rule label: l → r", "Adds a rewrite rule, and its equation as an axiom."),
    "distinct": Usage("distinct a, b, c", "Adds that the terms are pairwise unequal."),
    "commutative": Usage("commutative f", "Declares a function of two arguments to be commutative."),
    "ac": Usage("ac + unit 0", "Declares a function to be associative and commutative, perhaps with a unit."),
    "suppose": Usage("suppose F", "Adds the formula to the context until the matching end."),
    "end": Usage("end", "Ends a supposition, and drops what it added."),
}
QUESTIONS = {
    "same": Usage("same A as B", "Are they one formula, up to bound letters, order and double negation?"),
    "map": Usage("map A to B", "Which mappings of free letters make the first the same as the second?"),
    "unify": Usage("unify s with t", "Which substitution makes the two terms equal?"),
    "match": Usage("match s to t", "Which substitution turns the first term into the second?"),
    "apply": Usage("apply {x ↦ a} to A", "What does the substitution make of the term or formula?"),
    "compose": Usage("compose {x ↦ y} with {y ↦ a}", "Which substitution does the first and then the second?"),
    "claim": Usage("claim label: F", "Does the context entail the formula?"),
    "ask": Usage("ask F", "Does the context entail the formula, its negation, or neither?"),
    "consistent": Usage("consistent", "Does the context have a model?"),
    "normalize": Usage("normalize t", "To which normal form do the rules take the term?"),
    "terminating": Usage("terminating by lpo f > g", "Does all rewriting with the rules come to an end?"),
    "confluent": Usage("confluent", "Can any two results of rewriting one term be joined?"),
    "complete": Usage("complete by lpo f > g", "Which convergent rules decide the context's equations?"),
    "solve": Usage("solve s = t", "Which values of the variables make the sides equal under the rules?"),
    "simplify": Usage("simplify t", "Which is the smallest term that equals this one in the context?"),
}
OTHERS = {
    "fail": Usage("fail claim F", "Expects the question to fail, and so swaps its verdict."),
    "calc": Usage("calc t = u by label", "Checks a chain of equations, step by step."),
    "proof": Usage("proof name: A, B ⊢ C", "Starts a derivation, and says what it is to show."),
}
KEYWORDS = CONTEXT | QUESTIONS | OTHERS

# An indented line that starts with one of these continues the statement above it.
CONTINUING_WORDS = frozenset({"as", "to", "with", "gives", "then", "else"})
