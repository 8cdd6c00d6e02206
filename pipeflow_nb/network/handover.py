"""Letting EPANET solve or step an open file."""

import contextlib
import math
import re
import warnings
from collections.abc import Iterator, Sequence
from dataclasses import replace

from pipeflow_nb import units as u
from pipeflow_nb.errors import ConvergenceError, InputError, some_of, warn_range
from pipeflow_nb.network.epanet import Project
from pipeflow_nb.network.model import AnyLink, Network, PumpLink
from pipeflow_nb.network.recording import Recorder
from pipeflow_nb.network.schedule import until_next
from pipeflow_nb.network.simulation import Moment, clock_time
from pipeflow_nb.network.statuses import check_heads

_STATUSES = ("closed", "open", "active")
_MORE_TRIALS = 500
_TRICKLE = 1e-7  # m³/s: a shortfall that is only EPANET's rounding.

EFFORTS = ("as the file says", "more trials", "more trials and accuracy")
"""What to try in turn. A file that fails with its own options often does not with the next."""


class Handover:
    """EPANET at work on a network's file, with one of the `EFFORTS`."""

    def __init__(self, project: Project, network: Network, effort: str = EFFORTS[0]) -> None:
        self._file, self._network = project, network
        if "trials" in effort:
            project.setoption(project.TRIALS, max(_MORE_TRIALS, project.getoption(project.TRIALS)))
        if "accuracy" in effort:
            project.setoption(project.ACCURACY, project.getoption(project.ACCURACY) / 10)
        nodes = {id: index for index, id in project.nodes.items()}
        links = {id: index for index, id in project.links.items()}
        self._nodes = [nodes[str(id)] for id in network.nodes]
        self._links = {id: links[str(id)] for id in network.links}
        self._pumps = {id: k for id, k in network.links.items() if isinstance(k, PumpLink)}
        for link in map(self._links.__getitem__, self._pumps):
            if project.metric and (power := project.pump_power(link)):
                # Version 2.3.5 would take those horsepower for kilowatts, and convert them again.
                project.setlinkvalue(link, project.PUMP_POWER, power / u.kW)

    @contextlib.contextmanager
    def _calling(self) -> Iterator[None]:
        try:
            # The warnings say only "WARNING"; the report has the words.
            with warnings.catch_warnings(action="ignore"):
                yield
        except Exception as error:  # The toolkit raises nothing more specific.
            raise InputError(self._file.faults(error)) from None

    def _balanced(self) -> bool:
        file = self._file
        return bool(file.getstatistic(file.RELATIVEERROR) <= file.getoption(file.ACCURACY))

    def _unbalanced(self, time: float) -> ConvergenceError:
        return ConvergenceError(
            f"EPANET cannot balance {self._file.name} at {clock_time(time)}. Check its valves' "
            "settings, and its pumps' curves."
        )

    def _moment(self, time: float) -> Moment:
        file, links = self._file, self._links
        heads = [file.getnodevalue(index, file.HEAD) * file.length for index in self._nodes]
        flows = [file.getlinkvalue(index, file.FLOW) * file.flow for index in links.values()]
        if not math.isfinite(sum(heads) + sum(flows)):
            raise self._unbalanced(time)
        statuses = ((id, int(file.getlinkvalue(index, file.STATUS))) for id, index in links.items())
        not_open = {id: _STATUSES[status] for id, status in statuses if status != 1}
        closed = frozenset(id for id, status in not_open.items() if status == "closed")
        settings: dict[str, AnyLink] = {
            id: replace(pump, speed=speed)
            for id, pump in self._pumps.items()
            if (speed := file.getlinkvalue(links[id], file.SETTING)) not in (0, pump.speed)
        }
        return Moment(time, heads, flows, not_open, closed, settings, self._shortfalls())

    def _shortfalls(self) -> dict[str, float]:
        """The demand [m³/s] that each junction forgoes, where demands depend on the pressure."""
        file, places = self._file, zip(self._network.nodes, self._nodes, strict=True)
        if file.getdemandmodel()[0] != file.PDA:
            return {}
        short = {id: file.getnodevalue(k, file.DEMANDDEFICIT) * file.flow for id, k in places}
        return {id: flow for id, flow in short.items() if flow > _TRICKLE}

    def _cut_off(self) -> list[str]:
        """The junctions with a demand that the report calls disconnected."""
        file, copy = self._file, self._file.report.with_name("copy.txt")
        file.closeH()
        file.copyreport(str(copy))
        with copy.open(encoding="utf-8", errors="replace") as report:
            found = (re.search(r"Node (\S+) disconnected", line) for line in report)
            return list(dict.fromkeys(file.unaliased(match[1]) for match in found if match))

    def solve(self) -> tuple[Moment, list[str]]:
        """The state at time zero, and the demands that are cut off."""
        file = self._file
        with self._calling():
            file.openH()
            file.initH(0)
            file.runH()
        if not self._balanced():
            raise self._unbalanced(0)
        return self._moment(0.0), self._cut_off()

    def step(self, recorder: Recorder) -> None:
        """Give a recorder every moment of its run."""
        file, duration = self._file, recorder.duration
        recorder.restart()
        if any(time % 1 for time in (duration, recorder.step, *recorder.intervals)):
            raise InputError("EPANET steps this network, and needs its times in whole seconds.")
        unbalanced: list[float] = []
        lowest: Sequence[float] = [math.inf]
        with self._calling():
            file.settimeparam(file.DURATION, int(duration))
            file.settimeparam(file.REPORTSTEP, int(recorder.intervals[0]))
            file.openH()
            file.initH(0)
        while True:
            with self._calling():
                time = float(file.runH())
            if not self._balanced():
                if file.getoption(file.UNBALANCED) < 0:  # The file says to stop.
                    raise self._unbalanced(time)
                unbalanced = unbalanced or [time]
            recorder.add(moment := self._moment(time))
            lowest = min(lowest, moment.heads, key=min)
            if time >= duration:
                break
            waits = (until_next(time, interval) for interval in recorder.intervals)
            with self._calling():
                file.settimeparam(file.HYDSTEP, int(min(recorder.step, duration - time, *waits)))
                moved = file.nextH()
            if not moved:
                raise self._unbalanced(time)
        if unbalanced:
            warn_range(f"{self._unbalanced(unbalanced[0])} It went on, as the file tells it to.")
        if cut_off := self._cut_off():
            warn_of_cut_off(cut_off)
        else:
            check_heads(self._network, lowest)


def warn_of_cut_off(junctions: list[str]) -> None:
    """Say that EPANET's answer is not to be trusted at these junctions."""
    warn_range(
        f"The demand at {some_of(junctions)} is cut off from every source. EPANET draws it "
        "through closed links, so the heads there mean nothing."
    )
