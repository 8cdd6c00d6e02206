"""An explorer as static HTML, with its default solution already worked."""

import re
from html import escape

from pipeflow_nb._support.catalog import module_of
from pipeflow_nb.display.drawing import Drawing
from pipeflow_nb.display.markup import figure_html, json_attribute, plain_html
from pipeflow_nb.display.predictions import site_predictions, stored_predictions
from pipeflow_nb.display.view import View, view_of
from pipeflow_nb.errors import InputError
from pipeflow_nb.explorers import Choice, Explorer, Slider, TextBox
from pipeflow_nb.explorers.inputs import Input
from pipeflow_nb.kinds import SYSTEMS

ON_STAGE = 2
"""How many figures stay in view while the sliders move. The rest come after the results."""


def _default_view(explorer: Explorer) -> View:
    view = view_of(explorer, {}, explorer.system)
    if "error" in view:
        raise InputError(f"Explorer {explorer.id} fails at its defaults: {view['error']}")
    return view


def stored_html(explorer: Explorer) -> str:
    """What a saved notebook shows before it is run."""
    view = _default_view(explorer)
    # Digits beyond those shown differ between processors, and nbval would compare them.
    results = re.sub(r' data-value="[^"]*"', "", view["results"])
    return (
        f"<p><strong>{plain_html(explorer.title)}</strong>: run this cell to get the sliders.</p>"
        f"{view['notes']}{results}{stored_predictions(explorer)}"
    )


def site_html(explorer: Explorer) -> str:
    """The form that `book/js/explorer.js` brings to life."""
    view = _default_view(explorer)
    name = escape(explorer.id)
    module = module_of(explorer.compute)
    switch = "".join(
        f'<label><input type="radio" name="units" value="{system}"'
        f"{' checked' if system == explorer.system else ''}><span>{system}</span></label>"
        for system in SYSTEMS
    )
    controls = "".join(_input_html(each, explorer) for each in explorer.inputs)
    figures = list(map(figure_html, view["figures"]))
    return (
        f'<div class="pf-explorer" id="explorer-{name}" data-explorer="{name}" '
        f'data-module="{escape(module)}" data-system="{explorer.system}" data-state="static" '
        f"data-showing=\"{explorer.system}\" data-inactive='{json_attribute(view['inactive'])}' "
        f'role="group" aria-label="{escape(explorer.title)}">'
        f'<fieldset class="pf-header" disabled><p class="pf-title">{plain_html(explorer.title)}</p>'
        f'<form class="pf-units" role="radiogroup" aria-label="Units" autocomplete="off">{switch}'
        '</form><button type="button" class="pf-fill">Full screen</button>'
        '<button type="button" class="pf-embed" aria-expanded="false">Embed</button></fieldset>'
        '<p class="pf-notice" role="status" hidden></p>'
        '<div class="pf-bench"><div class="pf-stage">'
        f'<div class="pf-figures" style="{_stage_size(view["figures"][:ON_STAGE])}">'
        f"{''.join(figures[:ON_STAGE])}</div>"
        f'<div class="pf-headline">{view["headline"]}</div>'
        '<div class="pf-messages" tabindex="0"><p class="pf-error" role="alert" hidden></p>'
        f'<div class="pf-notes">{view["notes"]}</div></div>'
        '<fieldset class="pf-tools" disabled><div class="pf-player"></div>'
        '<button type="button" class="pf-pin" aria-pressed="false" '
        'title="Keep these curves, to compare with the next">Pin</button>'
        '<button type="button" class="pf-reset">Reset</button></fieldset></div>'
        '<div class="pf-desk"><form novalidate autocomplete="off">'
        f'<fieldset class="pf-controls" disabled>{controls}</fieldset></form>'
        '<p class="pf-status">The sliders need JavaScript. This is the default solution.</p>'
        f'{site_predictions(explorer)}<div class="pf-results">{view["results"]}</div></div></div>'
        f'<div class="pf-solution"><div class="pf-more">{"".join(figures[ON_STAGE:])}</div>'
        f'<div class="pf-tables">{view["tables"]}</div>'
        f'<details open class="pf-fold"{"" if view["working"] else " hidden"}>'
        "<summary>The working</summary>"
        f'<div class="pf-working">{view["working"]}</div></details></div>'
        '<p class="pf-spoken" aria-live="polite" aria-atomic="true"></p></div>'
    )


def _stage_size(drawings: list[Drawing]) -> str:
    """The room that the figures would like, side by side and stacked. No setting changes it."""
    stacked = [
        round(0.7 * each["height"]) + 20 * (bool(each["title"]) + bool(each["legend"]))
        if each["sketch"]
        else round(0.8 * each["height"]) + 30
        for each in drawings
    ]
    beside = max((each["height"] + 24 for each in drawings), default=0)
    rows = " ".join(f"minmax(0,{height}fr)" for height in stacked)
    return f"--pf-beside:{beside}px;--pf-stacked:{sum(stacked)}px;--pf-rows:{rows}"


def _input_html(each: Input, explorer: Explorer) -> str:
    if isinstance(each, Slider):
        return _slider_html(each, explorer)
    return _choice_html(each) if isinstance(each, Choice) else _text_html(each, explorer)


def _slider_html(slider: Slider, explorer: Explorer) -> str:
    spec = {
        "default": slider.default,
        "low": slider.low,
        "high": slider.high,
        "whole": slider.whole,
        "units": {
            system: {**vars(slider.kind.unit(system)), "stops": slider.stops(system)}
            for system in SYSTEMS
        },
    }
    unit = slider.kind.unit(explorer.system)
    stops, shown = slider.stops(explorer.system), f"{unit.from_si(slider.default):.6g}"
    field = escape(f"explorer-{explorer.id}-{slider.name}")
    play = '<button type="button" class="pf-play">Play</button>' if slider.play else ""
    return (
        f'<div class="pf-control" data-input="{escape(slider.name)}" '
        f"data-slider='{json_attribute(spec)}'>"
        f'<label id="{field}-label" for="{field}">{plain_html(slider.label)}</label>'
        f'<input type="text" class="pf-entry" id="{field}" maxlength="60" spellcheck="false" '
        f'autocapitalize="off" value="{slider.entry_text(slider.default, explorer.system)}" '
        f'aria-describedby="{field}-unit">'
        f'<span class="pf-unit" id="{field}-unit">{unit.symbol}</span><div class="pf-track">{play}'
        f'<input type="range" min="0" max="{len(stops) - 1}" value="{stops.index(float(shown))}" '
        f'aria-labelledby="{field}-label"></div></div>'
    )


def _choice_html(choice: Choice) -> str:
    options = "".join(
        f'<option value="{escape(option)}"{" selected" if option == choice.default else ""}>'
        f"{escape(option)}</option>"
        for option in choice.choices
    )
    return (
        f'<label class="pf-choice" data-input="{escape(choice.name)}">'
        f"<span>{plain_html(choice.label)}</span><select>{options}</select></label>"
    )


def _text_html(box: TextBox, explorer: Explorer) -> str:
    field = escape(f"explorer-{explorer.id}-{box.name}")
    options = "".join(f"<option>{escape(title)}</option>" for title in box.examples)
    pad = (
        '<details class="pf-draw"><summary>Draw</summary><p>Drawing needs JavaScript.</p></details>'
    )
    return (
        f'<div class="pf-text" data-input="{escape(box.name)}" '
        f"data-examples='{json_attribute(box.choices)}'>"
        f'<label for="{field}">{plain_html(box.label)}</label>'
        f'<select aria-label="Start from">{options}<option disabled>Your own</option></select>'
        f"{pad * box.draws_network}"
        '<div class="pf-lines"><div class="pf-gutter" aria-hidden="true"></div>'
        f'<textarea id="{field}" rows="8" wrap="off" spellcheck="false" autocapitalize="off" '
        f'autocorrect="off">\n{escape(box.default)}</textarea></div>'
        '<p class="pf-notice" role="status" hidden>This text is too long for a link. '
        "Copy it, to keep it.</p></div>"
    )
