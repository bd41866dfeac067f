"""Models as small tables, in the writer's symbols."""

from itertools import islice

from sorites.checks.evidence.answers import MOST_ROWS, table
from sorites.checks.evidence.infinite_models import among_numbers, normal_forms_apart, saturated_clauses
from sorites.kernel.models import Model, Row
from sorites.kernel.saturations import Saturated
from sorites.logic import notation
from sorites.logic.expressions import App, Atom, Head, Term, Var, subexpressions
from sorites.reasoning.entailment.portfolio import Witness
from sorites.reasoning.models.numbers import NumberModel
from sorites.reasoning.superposition.unit_equations import Separated
from sorites.syntax.statements import Statement
from sorites.wording.prose import Block, Table, code, counted, listed

MOST_ENTRIES = 12
LARGEST_GRID = 8


class _ModelText:
    """A thing is called by the first constant that names it, or else #1, #2, …"""

    def __init__(self, model: Model, question: Statement) -> None:
        self._model, self._question = model, question
        self._constants: dict[int, list[Term]] = {}
        for (kind, symbol, arity), entries in model.tables.items():
            if kind is App and not arity:
                self._constants.setdefault(entries[()], []).append(App(symbol))
        self._show = question.printer.show
        self._numbers: dict[int, int] = {}

    def _thing(self, thing: int) -> Term:
        if thing in self._constants:
            return self._constants[thing][0]
        # A variable is printed as it is, and none of the writer's can have this name.
        return Var(f"#{self._numbers.setdefault(thing, len(self._numbers) + 1)}")

    def _name(self, thing: int) -> str:
        return self._show(self._thing(thing))

    def _entry(self, head: Head, row: Row) -> str:
        kind, symbol, _ = head
        return self._show((Atom if kind is Atom else App)(symbol, map(self._thing, row)))

    def _entries(self, head: Head, rows: list[Row]) -> str:
        values = self._model.tables[head]
        shown = [self._entry(head, row) for row in sorted(rows[:MOST_ENTRIES])]
        if head[0] is App:
            shown = [
                f"{text} = {self._name(values[row])}"
                for text, row in zip(shown, sorted(rows[:MOST_ENTRIES]), strict=True)
            ]
        return code(", ".join(shown + ["…"] * (len(rows) > MOST_ENTRIES)), 400)

    def _is_grid(self, head: Head) -> bool:
        size = self._model.size
        return head[0] is App and head[2] == 2 and 1 < size <= LARGEST_GRID and len(self._model.tables[head]) == size**2

    def _grid(self, head: Head) -> Table:
        things, values = range(self._model.size), self._model.tables[head]
        header = [code(head[1]), "│", *(code(self._name(thing)) for thing in things)]
        return Table(
            [header, *([code(self._name(x)), "│", *(code(self._name(values[x, y])) for y in things)] for x in things)]
        )

    def _rows(self) -> list[list[str]]:
        size, tables = self._model.size, self._model.tables
        rows = []
        if any(kind is App or arity for kind, _, arity in tables):
            things = [
                " = ".join(map(self._show, self._constants.get(n, [])[:6] or [self._thing(n)]))
                for n in self._listed_things()
            ]
            rows.append([counted(size, "thing"), code(", ".join(things + ["…"] * (size > len(things))), 400)])
        for value, word in ((1, "true"), (0, "false")):
            atoms = [
                self._entries(head, matching)
                for head, values in tables.items()
                if head[0] is Atom and (matching := [row for row in values if values[row] == value])
            ]
            if atoms:
                rows.append([word, ", ".join(atoms[:MOST_ROWS] + ["…"] * (len(atoms) > MOST_ROWS))])
        functions = [head for head in tables if head[0] is App and head[2] and not self._is_grid(head)]
        return rows + [["", self._entries(head, list(tables[head]))] for head in functions]

    def _listed_things(self) -> list[int]:
        named_first = dict.fromkeys(
            [*islice(self._constants, MOST_ENTRIES), *range(min(self._model.size, MOST_ENTRIES))]
        )
        return list(named_first)[:MOST_ENTRIES]

    def blocks(self) -> tuple[Block, ...]:
        rows, tables = self._rows(), self._model.tables
        blocks: list[Block] = [table(rows)] if rows else []
        blocks += [self._grid(head) for head in tables if self._is_grid(head)]
        if not self._model.is_partial and any(
            len(entries) < self._model.size**arity for (_, _, arity), entries in tables.items()
        ):
            blocks.append("Values that are not given make no difference.")
        return tuple(blocks)

    def in_one_line(self) -> str | None:
        """For a model of a few propositions: "p is true and q is false"."""
        tables = self._model.tables
        if self._model.is_partial or not 0 < len(tables) <= 6 or any(kind is App or arity for kind, _, arity in tables):
            return None
        return listed(
            f"{code(self._entry(head, ()))} is {'true' if values[()] else 'false'}" for head, values in tables.items()
        )


class WitnessText:
    """What shows that something does not follow: a model, or a reason why there is one."""

    def __init__(self, witness: Witness, question: Statement) -> None:
        self._witness, self._question = witness, question
        self._model = _ModelText(witness, question) if isinstance(witness, Model) else None

    @property
    def name(self) -> str:
        match self._witness:
            case Model(is_partial=True):
                return "a model too large to show whole"
            case Model(size=size):
                return f"a model with {counted(size, 'thing')}"
            case NumberModel(domain):
                return f"a model whose things are the {domain.name}"
            case Separated():
                return "the model whose things are the normal forms of the completed equations"
        return "a model that may be infinite"

    def in_one_line(self) -> str | None:
        return self._model.in_one_line() if self._model else None

    def blocks(self) -> tuple[Block, ...]:
        match self._witness:
            case NumberModel() as model:
                return among_numbers(self._question, model)
            case Separated() as separated:
                return normal_forms_apart(self._question, separated)
            case Saturated() as saturated:
                return saturated_clauses(self._question, saturated)
        return self._model.blocks() if self._model else ()

    def titled(self, title: str) -> tuple[Block, ...]:
        blocks = self.blocks()
        return (title, *blocks) if blocks and isinstance(self._witness, Model | NumberModel) else blocks

    def cautions(self) -> list[str]:
        """Readings that often surprise, and might be why there is a countermodel."""
        if isinstance(self._witness, NumberModel):
            return []
        question, found = self._question, []
        symbols = {part.symbol for part in subexpressions(*(phrase.value for phrase in question.phrases))}
        numerals = sum(symbol.isdigit() for symbol in symbols)
        if numerals and symbols & {"+", "-", "·", "/", "<", ">", "≤", "≥"}:
            found.append("Numerals are plain constants: there is no arithmetic.")
        elif numerals > 1:
            found.append(f"Numerals are plain constants, and may be equal unless {code('distinct')} says otherwise.")
        elif relations := [code(symbol) for symbol in notation.RELATIONS if symbol in symbols]:
            found.append(f"Only the context gives a meaning to {listed(relations)}.")
        words = [question.source(m.compact) for m in question.mentions if m.compact and m.arity > 1]
        if word := next((word for word in words if not set(word[1:]) <= set("abcdeuvwxyz0123456789'")), None):
            atom = f"{word[0]}({', '.join(word[1:])})"
            found.append(f"{code(word)} is read as {code(atom)}. To make it one word, declare {code(f'props {word}')}.")
        return found
