"""The small checker for equational evidence: rewrite sequences, loops, and chains of equations."""

from collections.abc import Collection, Mapping, Sequence

from sorites.kernel.congruence import require
from sorites.logic.equations import Chain, Equation, ancestors, use_of
from sorites.logic.expressions import Path, Term
from sorites.logic.rewrites import Contraction, Lemma, Rewrite
from sorites.logic.terms import instantiate, matcher, replaced, subterm
from sorites.logic.theory import Theory


def _confirm_contraction(term: Term, contraction: Contraction, rules: Collection[Equation], theory: Theory) -> None:
    rule, bindings, rest, result = contraction
    require(rule in rules and (not rest or theory.is_sum(term)), "the step uses a given rule")
    for side, expected in ((rule.left, term), (rule.right, result)):
        instance = theory.normal(instantiate(side, bindings))
        require((theory.sum(term.symbol, [instance, *rest]) if rest else instance) is expected, "the rule fits")


def confirm_rewrites(term: Term, steps: Sequence[Rewrite], rules: Collection[Equation], theory: Theory) -> None:
    def after(before: Term, path: Path, contraction: Contraction) -> Term:
        if not path:
            _confirm_contraction(before, contraction, rules, theory)
            return contraction.result
        arguments = list(theory.arguments(before))
        arguments[path[0]] = after(arguments[path[0]], path[1:], contraction)
        return theory.rebuilt(before, arguments)

    for path, contraction, result in steps:
        require(after(term, path, contraction) is result, "each step gives the next term")
        term = result


def confirm_lemmas(lemmas: Mapping[Term, Lemma], rules: Collection[Equation], theory: Theory) -> None:
    reaches: dict[Term, Term] = {}
    for start, (middle, contraction, end) in lemmas.items():
        arguments = [reaches.get(argument, argument) for argument in theory.arguments(start)]
        require(middle is (theory.rebuilt(start, arguments) if arguments else start), "the arguments rewrite so")
        if contraction:
            _confirm_contraction(middle, contraction, rules, theory)
        require(end is (reaches.get(contraction.result) if contraction else middle), "the result rewrites so")
        reaches[start] = end


def _confirm_steps(chain: Chain, *, forwards_only: bool = False) -> None:
    for before, (path, equation, after) in zip(chain.terms, chain.steps, strict=False):
        old, new = subterm(before, path), subterm(after, path)
        use = use_of(equation, old, new)
        require(use and (use[1] or not forwards_only), "the step is an instance of its equation")
        require(replaced(before, path, new) is after, "the step changes nothing else")


def confirm_chain(chain: Chain, premises: Collection[Equation]) -> None:
    for equation in ancestors(chain):
        if equation not in premises:
            proof = Chain(equation.left, equation.steps)
            require(equation.premise is None and proof.end is equation.right, "a derived equation has a proof")
            _confirm_steps(proof)
    _confirm_steps(chain)


def confirm_loop(chain: Chain, path: Path, rules: Collection[Equation]) -> None:
    require(chain.steps and all(step.equation in rules for step in chain.steps), "the loop uses the given rules")
    _confirm_steps(chain, forwards_only=True)
    require(matcher(chain.start, subterm(chain.end, path)) is not None, "the start comes back")
