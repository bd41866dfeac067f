"""Requests about how a document looks: colours, outline, folds and selections."""

from collections.abc import Iterator

from lsprotocol import types

from sorites.analysis.documents.entries import Position, Range
from sorites.features import structure
from sorites.features.colours import colours
from sorites.lsp.server import Server, View

# Standard token types only, so that every editor has a colour for them.
TOKEN_TYPES = {
    "bound": "parameter",
    "free": "property",
    "variable": "variable",
    "constant": "enumMember",
    "function": "function",
    "predicate": "type",
    "label": "namespace",
    "operator": "keyword",
}
LEGEND = types.SemanticTokensLegend(list(TOKEN_TYPES.values()), ["declaration"])

_SYMBOL_KINDS = {
    "section": types.SymbolKind.Namespace,
    "block": types.SymbolKind.Module,
    "proof": types.SymbolKind.Function,
    "question": types.SymbolKind.Boolean,
    "premise": types.SymbolKind.Constant,
}
# JSON readers recurse, so a reply must not nest without limit.
DEEPEST_REPLY = 50


def _tokens(ls: Server, view: View, within: Range) -> types.SemanticTokens:
    known = ls.client.has("text_document.semantic_tokens.token_types") or ()
    numbers = {colour: number for number, (colour, name) in enumerate(TOKEN_TYPES.items()) if name in known}
    modifiers = "declaration" in (ls.client.has("text_document.semantic_tokens.token_modifiers") or ())
    data: list[int] = []
    last_line = last_column = 0
    for (start, end), colour, defines in colours(view.document, within):
        if colour in numbers:
            column = view.columns.units(start)
            step = column - last_column if start.line == last_line else column
            data += [
                start.line - last_line,
                step,
                view.columns.units(end) - column,
                numbers[colour],
                int(defines and modifiers),
            ]
            last_line, last_column = start.line, column
    return types.SemanticTokens(data)


def all_tokens(ls: Server, view: View, params: types.SemanticTokensParams) -> types.SemanticTokens:
    return _tokens(ls, view, Range(Position(0, 0), view.document.outline.end))


def range_tokens(ls: Server, view: View, params: types.SemanticTokensRangeParams) -> types.SemanticTokens:
    return _tokens(ls, view, view.columns.range(params.range))


def outline(
    ls: Server, view: View, params: types.DocumentSymbolParams
) -> list[types.DocumentSymbol] | list[types.SymbolInformation]:
    place = view.columns.client_range

    def nested(regions: list[structure.Region], depth: int) -> list[types.DocumentSymbol]:
        return [
            types.DocumentSymbol(
                region.name,
                _SYMBOL_KINDS[region.kind],
                place(region.range),
                place(region.heading),
                region.detail or None,
                children=nested(region.children, depth + 1) if depth < DEEPEST_REPLY else None,
            )
            for region in regions
            if region.kind in _SYMBOL_KINDS
        ]

    def flat(symbols: list[types.DocumentSymbol], container: str | None) -> Iterator[types.SymbolInformation]:
        for symbol in symbols:
            location = types.Location(view.uri, symbol.range)
            yield types.SymbolInformation(location, symbol.name, symbol.kind, container_name=container)
            yield from flat(list(symbol.children or ()), symbol.name)

    tree = nested(structure.regions(view.document), 0)
    hierarchical = ls.client.has("text_document.document_symbol.hierarchical_document_symbol_support")
    return tree if hierarchical else list(flat(tree, None))


def folds(ls: Server, view: View, params: types.FoldingRangeParams) -> list[types.FoldingRange]:
    found = structure.folds(view.document)[: ls.client.has("text_document.folding_range.range_limit")]
    return [
        types.FoldingRange(first, last, kind="comment" if is_comment else None) for first, last, is_comment in found
    ]


def selections(ls: Server, view: View, params: types.SelectionRangeParams) -> list[types.SelectionRange | None]:
    def chain(position: types.Position) -> types.SelectionRange | None:
        outer = None
        for where in reversed(structure.selections(view.document, view.columns.position(position))[:DEEPEST_REPLY]):
            outer = types.SelectionRange(view.columns.client_range(where), outer)
        return outer

    return [chain(position) for position in params.positions]
