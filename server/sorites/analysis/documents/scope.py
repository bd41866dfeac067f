"""What a statement sees: the declarations, premises and open suppositions above it in its section."""

from typing import NamedTuple

from sorites.checks.context import EMPTY, Context
from sorites.checks.derivations.lines import Lines
from sorites.checks.tasks import AUDIT, Task, task_for
from sorites.syntax.declarations import NOTHING_DECLARED, Declarations
from sorites.syntax.kinds import DECLARATIONS, FACTS, QUESTIONS
from sorites.syntax.layouts.rows import starts_afresh
from sorites.syntax.statements import Statement
from sorites.wording.problems import Origin, Problem, replacing
from sorites.wording.prose import code


def _may_be_cited(statement: Statement) -> bool:
    """A claim with a label, even if the rest of it cannot be read."""
    return [token.type for token in statement.parse.tokens[:3]] == ["CLAIM", "NAME", "COLON"]


class Scope(NamedTuple):
    declarations: Declarations = NOTHING_DECLARED
    context: Context = EMPTY
    outside: "Scope | None" = None  # the scope that the next `end` goes back to
    derivation: Lines | None = None  # the lines so far, inside one
    ground: "Scope | None" = None  # the scope that a derivation stands in

    def after(self, statement: Statement, origin: Origin, after_gap: bool = False) -> "Scope":
        """The same object if the statement changes nothing, which is how the effect of an edit dies out."""
        if not self.declarations.language.is_ordered:
            return self
        ground = self.ground or self
        if statement.kind == "proof":
            return ground._replace(derivation=Lines(origin), ground=ground)
        if statement.kind == "step":
            lines = self._lines_above(statement, after_gap) or Lines(origin)
            return ground._replace(derivation=lines.adding(statement, origin), ground=ground)
        return ground._given(statement, origin)

    def _lines_above(self, step: Statement, after_gap: bool) -> Lines | None:
        lines = self.derivation
        return None if lines is None or starts_afresh(step.step, lines.size, after_gap) else lines

    def _given(self, statement: Statement, origin: Origin) -> "Scope":
        kind = statement.kind
        if kind == "section":
            # After a slip for `section`, neither the old context nor an empty one can be trusted.
            return Scope(context=EMPTY.adding(statement, origin)) if statement.error else TOP
        if kind == "end":
            return self.outside or self
        if kind in FACTS or _may_be_cited(statement):
            outside = self if kind == "suppose" else self.outside
            return Scope(self.declarations, self.context.adding(statement, origin), outside)
        if kind in DECLARATIONS and statement.error:
            doubtful = self.declarations._replace(broken=self.declarations.broken | {kind})
            return Scope(doubtful, self.context.adding(statement, origin), self.outside)
        if kind in DECLARATIONS:
            names = [word.text for word in statement.words]
            return self._replace(declarations=self.declarations.declaring(kind, names))
        return self

    def enclosing(self) -> list["Scope"]:
        """The scope before each open `suppose`, innermost first."""
        found, scope = [], self
        while scope.outside:
            scope = scope.outside
            found.append(scope)
        return found

    def tasks(self, statement: Statement, after_gap: bool) -> list[Task]:
        """What there is to check when the statement stands here."""
        if statement.kind == "section":
            context = [self, *self.enclosing()][-1].context
            return [Task(AUDIT, context.statement, context)] if context.size else []
        if statement.error:
            return []
        if statement.kind == "calc":
            return [Task("calc", statement, self.context, part) for part in range(len(statement.links))]
        if statement.kind == "step" and not statement.doubt:
            lines = self._lines_above(statement, after_gap)
            return [Task("step", statement, lines.used_by(statement) if lines else EMPTY)]
        return [task_for(statement, self.context)] if statement.kind in (*QUESTIONS, "step") else []

    def misplaced(self, statement: Statement) -> list[Problem]:
        """An `end` without a `suppose`; or, at the end of a section, the reverse."""
        if statement.kind == "end" and not self.outside and not statement.error:
            fix = replacing("Remove this end", statement.keyword, "")
            return [
                Problem("syntax", statement.keyword, f"This {code('end')} closes no {code('suppose')}.", fixes=(fix,))
            ]
        if statement.kind != "section":
            return []
        message = f"This {code('suppose')} is never closed: an {code('end')} is missing."
        opened = [scope.context.size for scope in self.enclosing()]
        return [Problem("syntax", self.context.upto(n).statement.keyword, message, premise=n) for n in opened]


TOP = Scope()
