"""The prover's clauses in the writer's notation."""

from collections.abc import Collection, Iterable

from sorites.checks.evidence.answers import quoted
from sorites.checks.rewriting.systems import writable_variables
from sorites.logic.clauses import Clause, as_formula
from sorites.logic.expressions import FALSE, Or, Term
from sorites.logic.substitution import names_in, substitute
from sorites.syntax.phrases import FREE_ROLES
from sorites.syntax.statements import Statement
from sorites.wording.prose import code, listed


class ClauseText:
    def __init__(self, question: Statement, clauses: Iterable[Clause]) -> None:
        self._question = question
        self._fixed = {mention.name for mention in question.mentions if mention.role in FREE_ROLES}
        self._symbols = names_in(*(as_formula(literal) for clause in clauses for literal in clause.literals))

    def show(self, clause: Clause) -> str:
        letters = writable_variables(self._question, self._symbols | self._fixed)
        names: dict[Term, Term] = dict(zip(clause.renaming.values(), letters, strict=False))
        literals = [substitute(as_formula(literal), names) for literal in clause.literals]
        return quoted(self._question, Or(*literals) if len(literals) > 1 else next(iter(literals), FALSE))

    def notes(self, invented: Collection[str]) -> list[str]:
        new = sorted(name for name in self._symbols if name in invented and name.startswith("sk"))
        verb = "names" if len(new) == 1 else "name"
        return [f"{listed(map(code, new))} {verb} what is said to exist."] if new else []
