"""A network that came from an EPANET file."""

import contextlib
from collections.abc import Callable, Iterator
from typing import Any, TypeVar

from pipeflow_nb.errors import ConvergenceError, InputError, some_of
from pipeflow_nb.fluid import Fluid
from pipeflow_nb.network.epanet import opened
from pipeflow_nb.network.handover import EFFORTS, Handover, warn_of_cut_off
from pipeflow_nb.network.inp_edits import edits
from pipeflow_nb.network.inp_rows import Conventions
from pipeflow_nb.network.inp_text import Saved, edited, rows_of
from pipeflow_nb.network.model import Network, PumpLink
from pipeflow_nb.network.recording import Recorder
from pipeflow_nb.network.results import NetworkResult
from pipeflow_nb.network.schedule import Control, Setting
from pipeflow_nb.network.simulation import Simulation
from pipeflow_nb.network.statuses import CutOff, check_heads

T = TypeVar("T")

_STEPPED_BY_EPANET = ("rules", "stepped volume curves")
# There EPANET opens and shuts the pump by turns, and only it can say where that ends.
_BELOW_TABLE = "EPANET, because a pump runs below the first point of its curve"
_OVERDRAWN = "EPANET, because it goes on drawing from a tank that has run empty"


class ImportedNetwork(Network):
    """A file's network, which can be changed like any other.

    `lacking` names what the file has and our solvers do not. EPANET then does the solving, on the
    file with your changes made to it. `later` names what matters only after time zero; of those,
    rules and stepped volume curves make EPANET do the stepping.
    """

    def __init__(self, fluid: Fluid, saved: Saved, name: str) -> None:
        super().__init__(fluid, formulas="EPANET")
        self.saved, self.text, self.name = saved, saved.text, name
        self.lacking: list[str] = []
        self.later: list[str] = []
        self.conventions = Conventions()
        self.file_clock = super().clock()
        self.file_controls: list[Control | None] = []
        """The control on each row of [CONTROLS], or None for one that only EPANET can follow."""
        self.other_valves: set[str] = set()
        """The valves that are no pressure-reducing valves, and stand here as open ones."""
        self.freed: frozenset[str] = frozenset()
        self.as_read: Network = self

    def clock(self) -> tuple[float, tuple[float, ...]]:
        return self.file_clock

    def add_control(self, link: str, setting: Setting, **when: Any) -> None:
        if link in self.other_valves and not isinstance(setting, str):
            raise InputError(
                f"Valve {link!r} is no pressure-reducing valve, so a control can only shut it or "
                f"open it wide. Change its setting in {self.name}."
            )
        super().add_control(link, setting, **when)

    def remove_controls(self, link: str) -> None:
        for row in rows_of(self.text, self.name):
            if row.section == "RULES" and row.fields[2:3] == [link]:
                clause, kind = (word.upper() for word in row.fields[:2])
                if clause != "IF" and kind in ("LINK", "PIPE", "PUMP", "VALVE"):
                    raise InputError(
                        f"A rule at line {row.line + 1} of {self.name} names {link!r}. "
                        "Rules can be changed only in the file."
                    )
        super().remove_controls(link)
        self.freed |= {link}

    def require_solvable(self) -> None:
        if self.lacking:
            raise InputError(
                f"{self.name} has {' and '.join(self.lacking)}, which this solver lacks. "
                "Use network.solve(), which hands it to EPANET."
            )
        super().require_solvable()

    def solve(self) -> NetworkResult:
        """By `newton`, or by EPANET if the file needs it; the result's `method` says which."""
        if self.lacking:
            return self._solve_by_epanet(_because_of(self.lacking))
        try:
            result = super().solve()
        except (InputError, ConvergenceError) as error:
            with _or_else(error):
                return self._solve_by_epanet(_because_ours_failed(error))
        pumps = ((id, link) for id, link in self.links.items() if type(link) is PumpLink)
        if any(pump.is_below_its_table(result.flows[id]) for id, pump in pumps):
            with contextlib.suppress(InputError, ConvergenceError):
                return self._solve_by_epanet(_BELOW_TABLE)
        return result

    def _solve_by_epanet(self, method: str) -> NetworkResult:
        moment, cut_off = self._hand_over(Handover.solve)
        if cut_off:
            as_saved = _by_epanet(Handover.solve, self.text, self.name, self.as_read)[1]
            if by_changes := [id for id in cut_off if id not in as_saved]:
                raise CutOff(f"The demand at {some_of(by_changes)} cannot be met: it is cut off.")
            warn_of_cut_off(cut_off)
        else:
            check_heads(self, moment.heads)
        heads, weight = dict(zip(self.nodes, moment.heads, strict=True)), self.fluid.specific_weight
        return NetworkResult(
            heads,
            {id: weight * (heads[id] - node.elevation) for id, node in self.nodes.items()},
            dict(zip(self.links, moment.flows, strict=True)),
            method,
            statuses={id: moment.not_open.get(id, "open") for id in self.links},
            solved=self.copy(),
        )

    def _step(self, recorder: Recorder) -> Simulation:
        lacking = self.lacking + [each for each in self.later if each in _STEPPED_BY_EPANET]
        if lacking:
            return self._step_by_epanet(recorder, _because_of(lacking))
        # A file as it was saved gets EPANET's answer, even where a tank or a demand runs dry.
        parts = ("nodes", "links", "closed", "controls", "fluid")
        as_saved = all(getattr(self, part) == getattr(self.as_read, part) for part in parts)
        recorder.allows_unmet = not as_saved
        try:
            run = super()._step(recorder)
        except (InputError, ConvergenceError) as error:
            with contextlib.suppress(InputError, ConvergenceError):
                return self._step_by_epanet(recorder, _because_ours_failed(error))
            if not isinstance(error, CutOff):
                raise
            recorder.restart()
            recorder.allows_unmet = True
            return super()._step(recorder)
        with contextlib.suppress(InputError, ConvergenceError):
            if recorder.below_table:
                return self._step_by_epanet(recorder, _BELOW_TABLE)
            if as_saved and recorder.emptied:
                theirs = self._step_by_epanet(recorder, _OVERDRAWN)
                return theirs if recorder.overdrawn else run
        return run

    def _step_by_epanet(self, recorder: Recorder, method: str) -> Simulation:
        self._hand_over(lambda epanet: epanet.step(recorder))
        return recorder.finish(method)

    def _hand_over(self, work: Callable[[Handover], T]) -> T:
        changes = edits(self)
        name = f"{self.name} with your changes" if changes else self.name
        return _by_epanet(work, edited(self.text, changes), name, self)


def _by_epanet(work: Callable[[Handover], T], text: str, name: str, network: Network) -> T:
    errors = []
    for effort in EFFORTS:
        with opened(text, name) as project:
            try:
                return work(Handover(project, network, effort))
            except (InputError, ConvergenceError) as error:
                errors.append(error)
    raise errors[0]


def _because_of(features: list[str]) -> str:
    return f"EPANET, because the file has {' and '.join(features)}"


def _because_ours_failed(error: Exception) -> str:
    return f"EPANET, because Newton's method stopped. {error}"


@contextlib.contextmanager
def _or_else(error: Exception) -> Iterator[None]:
    """If EPANET fails as well, our own error is the more helpful."""
    try:
        yield
    except (InputError, ConvergenceError):
        raise error from None
