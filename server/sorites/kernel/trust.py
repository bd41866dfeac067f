"""The way in for what the kernel cannot check. The ruling says whose word it rests on, and so does the verdict."""

from sorites.kernel.rulings import K, Receipt, Ruling, Trust, require
from sorites.kernel.seal import decide


def on_trust(trust: Trust, claim: K, *grounds: Receipt, is_true: bool) -> Ruling[K]:
    require(trust in ("z3", "eprover", "search"), "whose word is taken is named")
    return decide(claim, is_true, *grounds, trusting=trust)
