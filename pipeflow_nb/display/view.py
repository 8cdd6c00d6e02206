"""What an explorer shows for one setting. Jupyter and the site's worker both call this."""

from collections.abc import Mapping
from html import escape
from typing import Any, TypedDict

from pipeflow_nb.display.drawing import Drawing, lay_out
from pipeflow_nb.display.markup import plain_html, prose_html, steps_html, table_html
from pipeflow_nb.errors import ConvergenceError, InputError
from pipeflow_nb.explorers import EXPLORERS, Explorer, Solution
from pipeflow_nb.kinds import System
from pipeflow_nb.text import Impossible


class View(TypedDict, total=False):
    """Either `error` alone, or the rest. All but the figures are HTML."""

    error: str
    results: str
    tables: str
    working: str
    figures: list[Drawing]


def view_of(explorer: Explorer, settings: Mapping[str, object], system: System) -> View:
    """Solve, and lay the solution out. An impossible setting gives a message instead."""
    try:
        solution = explorer.solve(**settings)
    except Impossible as error:
        return {"error": prose_html(error.text, system)}
    except (InputError, ConvergenceError) as error:
        return {"error": plain_html(str(error))}
    return {
        "results": _results_html(solution, system, explorer.is_source_problem(settings)),
        "tables": "".join(table_html(table, system) for table in solution.tables),
        "working": steps_html(solution.steps, system),
        "figures": [lay_out(figure, system) for figure in solution.figures],
    }


def _results_html(solution: Solution, system: System, source_problem: bool) -> str:
    compare = source_problem and any(result.printed is not None for result in solution.results)
    rows = []
    for result in solution.results:
        amount = result.amount
        printed = "–" if result.printed is None else amount.kind(result.printed).text(system)
        rows.append(
            f'<tr><th scope="row">{plain_html(result.label)}</th>'
            f'<td class="pf-number" data-result="{escape(result.name)}" '
            f'data-value="{float(amount.value):.10g}">{amount.text(system)}</td>'
            + (f'<td class="pf-number pf-printed">{printed}</td>' if compare else "")
            + "</tr>"
        )
    head = '<th scope="col">Result</th><th scope="col" class="pf-number">Computed</th>'
    head += '<th scope="col" class="pf-number">Printed</th>' if compare else ""
    summary = prose_html(solution.summary, system)
    return (
        (f'<p class="pf-summary">{summary}</p>' if summary else "")
        + "".join(f'<p class="pf-warning">{prose_html(w, system)}</p>' for w in solution.warnings)
        + f'<div class="pf-table"><table><thead><tr>{head}</tr></thead>'
        + f"<tbody>{''.join(rows)}</tbody></table></div>"
    )


def answer(request: dict[str, Any]) -> View:
    """The view that the site asks for."""
    explorer = EXPLORERS.find(request["id"], request["module"])
    return view_of(explorer, request["settings"], request["system"])
