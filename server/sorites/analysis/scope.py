"""What a statement sees: the declarations, premises and open suppositions above it in its section."""

from typing import NamedTuple

from sorites.checks.context import EMPTY, FACTS, Context
from sorites.checks.tasks import AUDIT, Task, task_for
from sorites.syntax.declarations import NOTHING_DECLARED, Declarations
from sorites.syntax.keywords import QUESTIONS
from sorites.syntax.statements import Statement
from sorites.wording.problems import Origin, Problem, replacing
from sorites.wording.prose import code

DECLARATIONS = ("vars", "consts", "props")


class Scope(NamedTuple):
    declarations: Declarations = NOTHING_DECLARED
    context: Context = EMPTY
    outside: "Scope | None" = None  # the scope that the next `end` goes back to

    def after(self, statement: Statement, origin: Origin | None) -> "Scope":
        """The same object if the statement changes nothing, which is how the effect of an edit dies out."""
        kind = statement.kind
        if kind == "section":
            # After a slip for `section`, neither the old context nor an empty one can be trusted.
            return Scope(context=EMPTY.adding(statement, origin)) if statement.error else TOP
        if kind == "end":
            return self.outside or self
        if kind in FACTS:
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

    def tasks(self, statement: Statement) -> list[Task]:
        """What there is to check when the statement stands here."""
        if statement.kind == "section":
            context = [self, *self.enclosing()][-1].context
            return [Task(AUDIT, context.statement, context)] if context.size else []
        return [task_for(statement, self.context)] if statement.kind in QUESTIONS and not statement.error else []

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
