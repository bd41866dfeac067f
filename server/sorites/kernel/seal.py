"""The one place where rulings are made. Only the kernel may import it, which `lint-imports` enforces."""

from sorites.kernel.rulings import K, Receipt, Ruling, Trust

_NOTHING = frozenset[Trust]()


def decide(claim: K, is_true: bool, *grounds: Receipt, trusting: Trust | None = None) -> Ruling[K]:
    """The ruling trusts whatever its grounds do."""
    trusts = frozenset([trusting]) if trusting else _NOTHING
    for ground in grounds:
        if ground.trusts:
            trusts |= ground.trusts
    ruling: Ruling[K] = object.__new__(Ruling)
    ruling._claim, ruling._upheld, ruling._trusts = claim, is_true, trusts
    return ruling


def uphold(claim: K, *grounds: Receipt, trusting: Trust | None = None) -> Ruling[K]:
    return decide(claim, True, *grounds, trusting=trusting)


def deny(claim: K, *grounds: Receipt, trusting: Trust | None = None) -> Ruling[K]:
    return decide(claim, False, *grounds, trusting=trusting)
