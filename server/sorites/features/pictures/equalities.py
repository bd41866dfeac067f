"""E-graphs, and the peaks of critical pairs."""

from sorites.features.pictures.graphs import Edge, Graph, Piece, Vertex, label
from sorites.features.pictures.markup import aside
from sorites.wording.drawings import EqualityClasses, Peak
from sorites.wording.prose import LineOf, bare, code


def class_pictures(drawing: EqualityClasses) -> list[Piece]:
    vertices, symbols = list[Vertex](), dict[tuple[int, int], dict[str, None]]()
    for number, (name, members) in enumerate(drawing.classes):
        style = "thing marked" if drawing.has_focus and not number else "thing"
        vertices.append(Vertex((label(name), *(label(member.text) for member in members)), style))
        for member in members:
            for arg in [arg for arg in member.args if arg < len(drawing.classes)]:
                symbols.setdefault((number, arg), {})[member.symbol] = None
    edges = (Edge(start, end, label(" ".join(names))) for (start, end), names in symbols.items())
    caption = f"Each box is a class of equal terms, and {code('[a]')} stands for any term in the class of {code('a')}."
    return [
        Graph("An e-graph", tuple(vertices), tuple(edges)),
        aside(caption + ("" if drawing.is_whole else " Only the smallest terms are drawn.")),
    ]


def peak_picture(peak: Peak, line: LineOf | None) -> Graph:
    vertices, edges, ends = [Vertex((label(bare(peak.term)),))], list[Edge](), list[int]()
    for side in (peak.left, peak.right):
        above = 0
        for arrow in side:
            if peak.is_joined and ends and arrow is side[-1]:
                below = ends[0]
            else:
                below = len(vertices)
                style = "" if arrow is not side[-1] else "good" if peak.is_joined else "bad"
                vertices.append(Vertex((label(bare(arrow.term)),), style))
            edges.append(Edge(above, below, label(bare(arrow.rule, line)) or "*", "" if arrow.rule else "dashed"))
            above = below
        ends.append(above)
    description = "A peak and its join" if peak.is_joined else "A peak whose sides are not joined"
    return Graph(description, tuple(vertices), tuple(edges), is_ordered=True)
