"""LaTeX's names for the symbols, which writers type out of habit."""

_NAMES = {
    "∀": "forall",
    "∃": "exists",
    "¬": "neg lnot",
    "∧": "land wedge",
    "∨": "lor vee",
    "⊕": "oplus veebar",
    "→": "to rightarrow Rightarrow implies longrightarrow",
    "⊃": "supset",
    "←": "leftarrow gets Leftarrow impliedby",
    "↔": "leftrightarrow iff Leftrightarrow longleftrightarrow",
    "≡": "equiv",
    "≈": "approx",
    "≠": "neq ne",
    "≤": "leq le",
    "≥": "geq ge",
    "∈": "in",
    "⊆": "subseteq",
    "·": "cdot times",
    "∘": "circ",
    "⁻¹": "inv",
    "⊤": "top",
    "⊥": "bot",
    "↦": "mapsto",
    "⊢": "vdash",
}
LATEX_SYMBOLS = {name: symbol for symbol, names in _NAMES.items() for name in names.split()}
