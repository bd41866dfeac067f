"""Answers as text, and the edits that write them into a question."""

from collections.abc import Iterable, Sequence

from sorites.checks.outcome import Answer, Outcome, fails, holds
from sorites.kernel.rulings import Ruling
from sorites.logic.expressions import (
    Expr,
    Var,
    bottom_up,
)
from sorites.logic.printing import shared_parts
from sorites.logic.substitution import Substitution
from sorites.syntax.phrases import WrittenBindings
from sorites.syntax.statements import Statement
from sorites.wording.problems import Fix, Problem, Span, replacing
from sorites.wording.prose import Block, Table, code, shortened

MOST_ANSWERS = 1000
MOST_FIXES = 8
MOST_ROWS = 24
LARGEST_PRINTED = 1000  # symbols


class Answers:
    """One question's answers, in the notation of the question."""

    def __init__(self, question: Statement, values: Iterable[Expr | Substitution]) -> None:
        self._question = question
        self.abbreviated = False
        self.values: list[Answer] = [
            self._expression(value) if isinstance(value, Expr) else self._substitution(value) for value in values
        ]
        self.texts = [value if isinstance(value, str) else question.printer.bindings(value) for value in self.values]

    def _expression(self, expr: Expr) -> str:
        self.abbreviated |= bool(shared_parts([expr], LARGEST_PRINTED))
        return self._question.printer.show(expr, LARGEST_PRINTED)

    def _substitution(self, substitution: Substitution) -> dict[str, str]:
        """A shared part is named by a variable whose value it is, and otherwise as §1, §2, …"""
        show = self._question.printer.show
        shared = shared_parts(list(substitution.values()), LARGEST_PRINTED)
        if not shared:
            return {show(letter): show(term) for letter, term in substitution.items()}
        self.abbreviated = True
        # A letter that also occurs in the values, as in a matcher, would be ambiguous as a name.
        inside = set(bottom_up(*substitution.values()))
        owners: dict[Expr, str] = {term: show(x) for x, term in reversed(list(substitution.items())) if x not in inside}
        unowned = {part: f"§{n}" for n, part in enumerate((part for part in shared if part not in owners), 1)}
        names = {part: owners.get(part) or unowned[part] for part in shared}
        printer = type(self._question.printer)(self._question.style, abbreviations=names)
        pairs = {
            show(x): printer.definition(term) if names.get(term) == show(x) else printer.show(term)
            for x, term in substitution.items()
        }
        return pairs | {name: printer.definition(part) for part, name in unowned.items()}

    @property
    def hint(self) -> str:
        more = f" and {len(self.texts) - 1:,} more" if len(self.texts) > 1 else ""
        return shortened(self.texts[0], 60) + more if self.texts else ""

    @property
    def first(self) -> str:
        return code(self.texts[0])

    def listing(self) -> tuple[Block, ...]:
        """For evidence. Empty when `first` says it all."""
        if not self.texts or (len(self.texts) == 1 and self.texts[0] in self.first):
            return ()
        rows = self.texts
        if len(rows) == 1 and isinstance(pairs := self.values[0], dict):
            rows = [self._question.printer.bindings({key: value})[1:-1] for key, value in pairs.items()]
        note = ("It is too large to write out, so each shared part is written once, and named.",)
        return *(note if self.abbreviated else ()), table([[code(row, 400)] for row in rows[:MOST_ROWS]], len(rows))

    def fixes(self) -> tuple[Fix, ...]:
        """Insert `gives`, or correct it."""
        question = self._question
        if self.abbreviated or question.fail:
            return ()
        return tuple(stating(question, text) for text in self.texts[:MOST_FIXES])

    def hold(self, ruling: Ruling[object], summary: str, *evidence: Block) -> Outcome:
        actions = () if self._question.gives else self.fixes()
        return holds(ruling, summary, *self.listing(), *evidence, answers=self.values, hint=self.hint, actions=actions)

    def refute(self, ruling: Ruling[object], span: Span, message: str, *evidence: Block) -> Outcome:
        """The question has these answers, but the stated one is not among them."""
        problem = Problem("wrong-answer", span, message, (), self.fixes(), (*self.listing(), *evidence))
        return fails(ruling, problem, self.values)


def stating(question: Statement, answer: str) -> Fix:
    if question.gives:
        span = getattr(question.gives, "outer", question.gives.span)
        return replacing(f"Change the answer to {shortened(answer, 70)}", span, answer)
    end = question.span.end
    return replacing(f"Insert gives {shortened(answer, 70)}", Span(end, end), f" gives {answer}")


def table(rows: Sequence[Sequence[str]], total: int | None = None) -> Table:
    """The first rows, and how many more there are."""
    left_out = (len(rows) if total is None else total) - min(len(rows), MOST_ROWS)
    return Table([*rows[:MOST_ROWS], *([[f"… and {left_out:,} more"]] if left_out else [])])


def quoted(question: Statement, expr: Expr) -> str:
    """An expression for use in a sentence, however large it is."""
    return code(question.printer.show(expr, LARGEST_PRINTED))


Fault = tuple[Span, str]


def constant_replaced(question: Statement, stated: WrittenBindings) -> Fault | None:
    for letter, _ in stated.pairs:
        if not isinstance(letter.value, Var):
            name = question.source(letter.span)
            return (
                letter.span,
                f"{code(name)} is a constant, so it takes no value. ({code(f'vars {name}')} would change that.)",
            )
    return None


def cut_short(answers: int) -> list[str]:
    """A remark, if there are more answers than are listed."""
    return [f"The list of answers stops at {MOST_ANSWERS:,}."] if answers > MOST_ANSWERS else []
