"""Forged rewrite sequences."""

import pytest

from generators import A, B, X
from rewrite_systems import rules_of
from sorites.kernel.congruence import BadCertificate
from sorites.kernel.rewriting import confirm_chain, confirm_lemmas, confirm_loop, confirm_rewrites
from sorites.logic.equations import Chain, Equation, Step
from sorites.logic.rewrites import Contraction, Lemma, Rewrite
from sorites.logic.terms import together
from sorites.logic.theory import FREE
from support import term

(RULE,) = rules_of("f(x) → x")


FA = term("f(a)")


@pytest.mark.parametrize(
    "replay",
    [
        lambda: confirm_chain(Chain(FA, [Step((), RULE, B)]), [RULE]),
        lambda: confirm_chain(Chain(FA, [Step((), RULE, A)]), []),
        lambda: confirm_chain(Chain(A, [Step((), Equation(A, B), B)]), [RULE]),
        lambda: confirm_chain(Chain(together(FA, A), [Step((0,), RULE, together(A, B))]), [RULE]),
        lambda: confirm_loop(Chain(A, [Step((), RULE, FA)]), (0,), [RULE]),
        lambda: confirm_loop(Chain(FA, [Step((), RULE, A)]), (), [RULE]),
        lambda: confirm_rewrites(FA, [Rewrite((), Contraction(RULE, {X: B}, (), B), B)], [RULE], FREE),
        lambda: confirm_lemmas({FA: Lemma(FA, None, A)}, [RULE], FREE),
    ],
)
def test_forged_evidence_is_refused(replay):
    with pytest.raises(BadCertificate):
        replay()
