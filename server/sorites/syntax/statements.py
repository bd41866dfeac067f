"""A statement, read. It depends on its own text and the declarations above it, never on its place."""

from functools import cached_property
from typing import Any, NamedTuple

from sorites.logic import notation
from sorites.logic.expressions import Formula, Term
from sorites.logic.printing import Printer, Style
from sorites.syntax.declarations import Declarations
from sorites.syntax.kinds import KINDS
from sorites.syntax.layouts.goldfarb import Step
from sorites.syntax.parser.lexer import QUANTIFIERS
from sorites.syntax.parser.trees import Parse
from sorites.syntax.phrases import Mention, Phrase, WrittenBindings
from sorites.wording.problems import Problem, Span
from sorites.wording.prose import code


class Word(NamedTuple):
    text: str
    span: Span


class Link(NamedTuple):
    """A step of a `calc`."""

    sign: Span
    end_of_term: int
    labels: list[Word]

    @property
    def end(self) -> int:
        return self.labels[-1].span.end if self.labels else self.end_of_term


class Statement:
    """`kind` is its keyword, or `formula`. If it has an `error`, only the kind and the parse can be relied on."""

    def __init__(self, parse: Parse, declarations: Declarations, kind: str) -> None:
        self.parse = parse
        self.text = parse.text
        self.declarations = declarations
        self.kind = kind
        self.error: Problem | None = None
        self.warnings: list[Problem] = []
        self.keyword = parse.tokens[0].span
        self.fail: Span | None = None
        self.label: Word | None = None
        self.phrases: list[Phrase] = []  # its terms and formulas, apart from a stated answer
        self.substitutions: list[WrittenBindings] = []
        self.words: list[Word] = []  # declared names, the symbols of an ordering, a title
        self.links: list[Link] = []
        self.gives: Phrase | WrittenBindings | Word | None = None
        self.mentions: list[Mention] = []
        self.verbatim: set[int] = set()
        self.solving = False  # whether its free variables are variables, and not fixed things

    @property
    def span(self) -> Span:
        """Without indentation and comment."""
        tokens = self.parse.tokens
        return Span(tokens[0].start, max([tokens[-1].end, *(word.span.end for word in self.words)]))

    @property
    def all_phrases(self) -> list[Phrase]:
        written = [*self.substitutions, *([self.gives] if isinstance(self.gives, WrittenBindings) else [])]
        bound = [phrase for bindings in written for pair in bindings.pairs for phrase in pair]
        return [*self.phrases, *([self.gives] if isinstance(self.gives, Phrase) else []), *bound]

    @property
    def step(self) -> Step:
        assert self.parse.step
        return self.parse.step

    @property
    def formula(self) -> Formula:
        value = self.phrases[0].value
        assert isinstance(value, Formula)
        return value

    @property
    def terms(self) -> list[Term]:
        return [phrase.value for phrase in self.phrases if isinstance(phrase.value, Term)]

    @property
    def doubt(self) -> str | None:
        """The kind of broken declaration above that might have changed how it reads."""
        broken = self.declarations.broken
        if broken and "props" in broken and any(mention.compact for mention in self.mentions):
            return "props"
        if broken and self.solving and KINDS[self.kind].uses != "nothing":
            roles = {mention.role for mention in self.mentions}
            for keyword, role in (("vars", "constant"), ("consts", "variable")):
                if keyword in broken and role in roles:
                    return keyword
        return None

    def source(self, span: Span) -> str:
        return self.text[span.start : span.end]

    def quote(self, span: Span) -> str:
        return code(self.source(span))

    @cached_property
    def style(self) -> Style:
        """The notation that this statement is written in, for answers to follow."""
        tokens = self.parse.tokens
        symbols = [token for token in tokens if token.start not in self.verbatim]
        used = {t.type: t.value for t in symbols if t.value in notation.SPELLINGS.get(t.type, ())}
        choices = [value for kind, value in used.items() if value != notation.UNICODE[kind] or not value.isascii()]
        in_ascii = bool(choices) and all(map(str.isascii, choices))
        return Style(
            spellings=(notation.ASCII if in_ascii else notation.UNICODE) | used,
            compact={mention.name for mention in self.mentions if mention.compact and mention.arity},
            props=self.declarations.propositions,
            bracketed_quantifiers=any(
                token.type in QUANTIFIERS and tokens[at - 1].type == "LPAR" and tokens[at + 2].type == "RPAR"
                for at, token in enumerate(tokens[:-2])
            ),
            is_variable=self.declarations.is_variable if self.solving else lambda _: False,
        )

    def restyled(self, **changes: Any) -> "Statement":
        """A copy whose answers are written in another style."""
        twin = object.__new__(type(self))
        twin.__dict__.update(self.__dict__)
        twin.style = self.style._replace(**changes)
        twin.printer = type(self.printer)(twin.style)
        return twin

    @cached_property
    def printer(self) -> Printer:
        return Printer(self.style)
