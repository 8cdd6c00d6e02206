"""Opening a file's text in the EPANET toolkit, and letting EPANET solve it."""

import contextlib
import re
import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from pipeflow_nb import units as u
from pipeflow_nb.errors import ConvergenceError, InputError

FLOW_UNITS = {
    "CFS": u.cfs,
    "GPM": u.gpm,
    "MGD": u.mgd,
    "IMGD": 4546.09 / u.day,
    "AFD": 43560 * u.ft**3 / u.day,
    "LPS": u.lps,
    "LPM": u.litre / u.minute,
    "MLD": 1000 / u.day,
    "CMH": 1 / u.hour,
    "CMD": 1 / u.day,
    "CMS": 1.0,
}
"""In the toolkit's order. The first five go with feet and inches; the rest, with m and mm."""
VISCOSITY = 1.1e-5 * u.ft**2
SPECIFIC_WEIGHT = 62.4 * u.pcf
LONGEST_ID = 31
"""In bytes."""

# These lines name other files, which EPANET would read or overwrite.
_FILE_KEYWORDS = {"[OPTI": ("HYDR", "MAP", "VERI"), "[REPO": ("FILE",)}
# EPANET fills a short line with defaults, which would hide a cut-off file.
_LEAST_FIELDS = {"[PIPE": 6, "[PUMP": 5, "[VALV": 6, "[RESE": 2}
_UNUSED_SECTIONS = ("[TITL", "[LABE", "[BACK", "[TAGS", "[VERT")
_REPORTED = re.compile(r"Error (\d+): *([^\n]*?):?\n(?:[^\n]*;@(\d+))?")


def _toolkit() -> Any:
    try:
        from epanet import toolkit
    except ImportError as error:
        raise ImportError(
            "Reading EPANET files needs its toolkit: run  pip install owa-epanet==2.3.5"
        ) from error
    return toolkit


class Project:
    """An open file. Any function or constant of the toolkit is an attribute, less its handle."""

    def __init__(self, text: str, name: str) -> None:
        self._toolkit = _toolkit()
        self._handle = self._toolkit.createproject()
        self.name = name
        self._open = True
        self._lines = text.split("\n")
        self._aliases: dict[str, str] = {}

    def __getattr__(self, name: str) -> Any:
        found, handle = getattr(self._toolkit, name), self._handle
        bound = (lambda *arguments: found(handle, *arguments)) if callable(found) else found
        setattr(self, name, bound)
        return bound

    def load(self, folder: Path) -> None:
        (folder / "network.inp").write_text("\n".join(self._plain_lines()) + "\n", "utf-8")
        self.report = folder / "report.txt"
        try:
            self.open(str(folder / "network.inp"), str(self.report), "")
        except Exception as error:  # The toolkit raises nothing more specific.
            raise InputError(self.faults(error)) from None
        if not self.getcount(self.NODECOUNT):
            raise InputError(f"{self.name} has no nodes. Is it an EPANET .inp file?")
        units = self.getflowunits()
        self.metric: bool = units > self.AFD
        self.flow: float = list(FLOW_UNITS.values())[units]
        self.length, self.bore = (1.0, u.mm) if self.metric else (u.ft, u.inch)
        originals = {alias: id for id, alias in self._aliases.items()}
        nodes = map(self.getnodeid, range(1, self.getcount(self.NODECOUNT) + 1))
        links = map(self.getlinkid, range(1, self.getcount(self.LINKCOUNT) + 1))
        self.nodes: dict[int, str] = {i: originals.get(id, id) for i, id in enumerate(nodes, 1)}
        self.links: dict[int, str] = {i: originals.get(id, id) for i, id in enumerate(links, 1)}

    def _plain_lines(self) -> Iterator[str]:
        """The lines that bear on hydraulics, each with its number as its only comment."""
        section = ""
        for number, whole in enumerate(self._lines, start=1):
            line = whole.partition(";")[0].replace("\xa0", " ").replace("\u3000", " ").strip()
            if line.startswith("["):
                section = line[:5].upper()
            elif (
                not line
                or not section
                or section in _UNUSED_SECTIONS
                or line.lstrip('"').upper().startswith(_FILE_KEYWORDS.get(section, ()))
            ):
                continue
            elif len(line.split()) < _LEAST_FIELDS.get(section, 0):
                raise InputError(
                    self._at(number, f"it needs at least {_LEAST_FIELDS[section]} fields")
                )
            if not line.isascii():
                line = re.sub(r'[^\s"]+', self._short_enough, line)
            if len(line.encode()) > 1000:
                raise InputError(self._at(number, "it is longer than EPANET can read"))
            yield f"{line} ;@{number}"

    def _short_enough(self, word: re.Match[str]) -> str:
        """An id that fitted in its own code page may be too long for EPANET in UTF-8."""
        if len(word[0]) <= LONGEST_ID < len(word[0].encode()):
            return self._aliases.setdefault(word[0], f"~alias~{len(self._aliases)}")
        return word[0]

    def _at(self, number: int, cause: str) -> str:
        return (
            f"{self.name}, line {number}: {cause}. It reads: "
            f"{self._lines[number - 1].strip()[:100]}"
        )

    def shut(self) -> None:
        """Close the file, which the toolkit survives only once."""
        if self._open:
            self._open = False
            self.close()

    def faults(self, error: Exception) -> str:
        """EPANET's complaints, each with its line of the file."""
        self.shut()  # That writes the report out.
        report = self.report.read_text("utf-8", "replace") if self.report.exists() else ""
        faults = [
            self._at(int(number), cause) if number else f"{self.name}: {cause}."
            for code, cause, number in _REPORTED.findall(report)
            if code != "200"
        ] or [f"{self.name}: {error}."]
        more = [f"… and {len(faults) - 5} more."] if len(faults) > 5 else []
        return "\n".join(faults[:5] + more)

    def is_enabled(self, control: int) -> bool:
        """Whether a simple control is in force."""
        answer = self._toolkit.intArray(1)
        self.getcontrolenabled(control, answer)
        return bool(answer[0])

    def pump_power(self, link: int) -> float:
        """A constant-power pump's power [W]. On opening, the toolkit holds it in horsepower."""
        return float(self.getlinkvalue(link, self.PUMP_POWER) * u.hp)

    def solve(self) -> tuple[dict[str, float], dict[str, float], dict[str, str]]:
        """EPANET's own heads, flows and statuses at time zero."""
        for link in self.links:
            if self.metric and self.getlinktype(link) == self.PUMP and self.pump_power(link):
                # Version 2.3.5 would take those horsepower for kilowatts, and convert them again.
                self.setlinkvalue(link, self.PUMP_POWER, self.pump_power(link) / u.kW)
        self.setoption(self.ACCURACY, 1e-7)
        self.setoption(self.TRIALS, max(500, self.getoption(self.TRIALS)))
        try:
            with warnings.catch_warnings():
                warnings.simplefilter(
                    "ignore"
                )  # They say only "WARNING"; the report has the words.
                self.openH()
                self.initH(0)
                self.runH()
        except Exception as error:
            raise InputError(self.faults(error)) from None
        heads = {id: self.getnodevalue(i, self.HEAD) * self.length for i, id in self.nodes.items()}
        flows = {id: self.getlinkvalue(i, self.FLOW) * self.flow for i, id in self.links.items()}
        names = ("closed", "open", "active")
        statuses = {
            id: names[int(self.getlinkvalue(i, self.STATUS))] for i, id in self.links.items()
        }
        unbalanced = self.getstatistic(self.RELATIVEERROR) > 1e-4
        self.closeH()
        self.copyreport(str(self.report.with_name("copy.txt")))
        report = self.report.with_name("copy.txt").read_text("utf-8", "replace")
        if cut_off := re.search(r"Node (\S+) disconnected", report):
            raise InputError(f"The demand at {cut_off[1]!r} cannot be met: it is cut off.")
        if unbalanced:
            raise ConvergenceError(
                f"EPANET cannot balance {self.name}. Check its valves' settings."
            )
        return heads, flows, statuses


@contextlib.contextmanager
def opened(text: str, name: str) -> Iterator[Project]:
    """The text as an EPANET project. A fault in it raises `InputError`, with its line."""
    import tempfile

    project = Project(text, name)
    with tempfile.TemporaryDirectory() as folder:
        try:
            project.load(Path(folder))
            yield project
        finally:
            project.shut()
            project.deleteproject()
