"""HTML for prose, working and tables: the same in Jupyter and on the site. All text is escaped."""

import json
import re
from collections.abc import Iterable
from html import escape

from pipeflow_nb.display.drawing import Drawing, for_page
from pipeflow_nb.display.svg import SUBSCRIPT
from pipeflow_nb.kinds import System
from pipeflow_nb.tables import Table
from pipeflow_nb.text import Step, Text, written

_SHORT_SIDE = 8  # Characters of LaTeX: a lone symbol stays with what it equals.
_INLINE_MATH = re.compile(r"\$([^$]+)\$")
_EQUATION_TOKEN = re.compile(
    r"\\left\b|\\right\b|\\begin|\\end|\\qquad|\\allowbreak|\\approx|\\.|[{}=]"
)


def math_html(latex: str) -> str:
    """Mathematics, marked as Sphinx marks it; Jupyter's MathJax knows the same delimiters."""
    return rf'<span class="math notranslate nohighlight">\({escape(latex)}\)</span>'


def plain_html(text: str) -> str:
    """Text with `h_{L}` subscripts and no mathematics, so that it is safe for a user's labels."""
    html = SUBSCRIPT.sub(r"<sub>\1</sub>", escape(text))
    # A tag after each delimiter keeps MathJax from pairing it with another.
    return re.sub(r"[$\\]", r"<span>\g<0></span>", html)


def prose_html(text: str | Text, system: System) -> str:
    """An author's prose, with `$…$` set as mathematics."""
    pieces = _INLINE_MATH.split(written(text, system))
    return "".join(math_html(p) if i % 2 else plain_html(p) for i, p in enumerate(pieces))


def equation_parts(latex: str) -> list[str]:
    """An equation cut before each outermost equals sign, so that it can wrap on a phone.

    >>> equation_parts(r"a = \\sum_{i=1} b = 2")
    ['a = \\\\sum_{i=1} b ', '= 2']
    """
    depth, cuts = 0, [0]
    for token in _EQUATION_TOKEN.finditer(latex):
        depth += token[0] in ("{", r"\left", r"\begin")
        depth -= token[0] in ("}", r"\right", r"\end")
        if depth == 0 and token[0] in ("=", r"\approx"):
            if token.start() - cuts[-1] > _SHORT_SIDE:
                cuts.append(token.start())
        elif depth == 0 and token[0] in (r"\qquad", r"\allowbreak"):
            cuts.append(token.end())
    return [latex[a:b] for a, b in zip(cuts, [*cuts[1:], len(latex)], strict=True) if a < b]


def steps_html(steps: Iterable[Step], system: System) -> str:
    """The working, as a numbered list."""
    items = []
    for step in steps:
        parts = equation_parts(step.equation(system))
        equation = "".join(math_html(r"\displaystyle{}" + part) for part in parts)
        block = f'<div class="pf-equation">{equation}</div>' if equation else ""
        items.append(f"<li>{prose_html(step, system)}{block}</li>")
    return f'<ol class="pf-steps">{"".join(items)}</ol>' if items else ""


def table_html(table: Table, system: System) -> str:
    """A table with its title, source and note."""
    columns = table.typed_columns
    styles = [
        ' class="pf-number"' if any(isinstance(row[i], int | float) for row in table.rows) else ""
        for i in range(len(columns))
    ]
    head = "".join(
        f'<th scope="col"{style}>{plain_html(column.kind.unit(system).heading(column.label))}</th>'
        for column, style in zip(columns, styles, strict=True)
    )
    body = "".join(
        "<tr>"
        + "".join(
            f"<td{style}>{plain_html(column.text(cell, system))}</td>"
            for cell, column, style in zip(row, columns, styles, strict=True)
        )
        + "</tr>"
        for row in table.rows
    )
    return (
        f'<div class="pf-table"><p class="pf-table-title">{plain_html(table.title)}</p>'
        f'<div class="pf-scroll"><table aria-label="{escape(table.title)}">'
        f"<thead><tr>{head}</tr></thead><tbody>{body}</tbody></table></div>"
        + (f'<p class="pf-footnote">{plain_html(table.footnote)}</p>' if table.footnote else "")
        + "</div>"
    )


def json_attribute(value: object) -> str:
    """A value as JSON, for an attribute in single quotes."""
    text = json.dumps(value, ensure_ascii=False, allow_nan=False, separators=(",", ":"))
    return escape(text, quote=False).replace("'", "&#39;")


def figure_html(drawing: Drawing) -> str:
    """A figure, with what the page's script needs in order to play it and to drag its handles."""
    facts = for_page(drawing)
    html = facts.pop("html")
    return f"<div class=\"pf-figure\" data-figure='{json_attribute(facts)}'>{html}</div>"
