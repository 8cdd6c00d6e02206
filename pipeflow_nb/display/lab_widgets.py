"""The laboratory form in Jupyter."""

from typing import Any

import ipywidgets as widgets

from pipeflow_nb.display.lab_view import (
    EXAMPLE_TEXT,
    FIELDS,
    PASTE_LABEL,
    TEMPLATE_LINK,
    download_link,
    lab_view,
)
from pipeflow_nb.display.widgets import FigureStrip, error_html, style_sheet, with_class


class ReportPanel:
    """A view from `lab_view`, with links that download its figures; display `widget`."""

    def __init__(self, view: dict[str, Any] | None = None) -> None:
        self.text, self._links, self._figures = widgets.HTML(), widgets.HTML(), FigureStrip()
        self.widget = widgets.VBox([style_sheet(), self.text, self._figures.widget, self._links])
        if view:
            with_class(self.widget, "pf-panel")
            self.show(view)

    def show(self, view: dict[str, Any]) -> None:
        self.text.value = view.get("html") or error_html(view["error"])
        self._figures.show(view.get("figures", []))
        self._links.value = " · ".join(
            download_link(png, f"figure-{number}.png", f"Download figure {number} (PNG)")
            for number, png in enumerate(self._figures.pngs, start=1)
        )


class LabPanel:
    """The whole form; display `widget`. The latest of the upload and the pasted text is used."""

    def __init__(self) -> None:
        self._source: tuple[bytes | str, str] = ("", "")
        self.pasted = widgets.Textarea(
            placeholder=EXAMPLE_TEXT, rows=6, tooltip=PASTE_LABEL, layout={"width": "40em"}
        )
        self.upload = widgets.FileUpload(accept=".csv,.tsv,.txt,.xlsx", description="Or upload")
        self.fields = {
            field.name: widgets.Text(
                field.default,
                description=field.label,
                style={"description_width": "24em"},
                layout={"width": "32em"},
            )
            for field in FIELDS
        }
        self.button = widgets.Button(description="Work out the results", layout={"width": "14em"})
        self.report = ReportPanel()
        parts = [
            widgets.HTML(f'<span class="pf-title">{PASTE_LABEL}</span> · {TEMPLATE_LINK}'),
            self.pasted,
            self.upload,
            *self.fields.values(),
            self.button,
            self.report.widget,
        ]
        self.widget = with_class(widgets.VBox(parts), "pf-panel")
        self.pasted.observe(self._take_text, "value")
        self.upload.observe(self._take_file, "value")
        self.button.on_click(lambda _: self._show())

    def _take_text(self, _: object) -> None:
        self._source = (self.pasted.value, "The pasted table")

    def _take_file(self, _: object) -> None:
        for file in self.upload.value:
            self._source = (bytes(file["content"]), file["name"])
            self._show()

    def _show(self) -> None:
        typed = {name: box.value for name, box in self.fields.items()}
        self.report.show(lab_view(*self._source, typed))
