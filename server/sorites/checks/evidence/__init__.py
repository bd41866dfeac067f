"""How answers, proofs and models are explained, whichever question they are for."""
