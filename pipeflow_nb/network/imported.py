"""A network that came from an EPANET file."""

from pipeflow_nb.errors import InputError
from pipeflow_nb.fluid import Fluid
from pipeflow_nb.network.epanet import opened
from pipeflow_nb.network.model import Network
from pipeflow_nb.network.results import NetworkResult


class ImportedNetwork(Network):
    """A file's state at time zero.

    `lacking` names what the file has and our solvers do not. EPANET then solves the file itself,
    so such a network cannot be changed here. `later` names what matters only after time zero.
    """

    def __init__(self, fluid: Fluid, text: str, name: str) -> None:
        super().__init__(fluid, formulas="EPANET")
        self.text, self.name = text, name
        self.lacking: list[str] = []
        self.later: list[str] = []
        self._as_read: object = None

    def _state(self) -> object:
        return self.fluid, dict(self.nodes), dict(self.links), set(self.closed)

    def mark_as_read(self) -> None:
        """Note that the network now matches its file."""
        self._as_read = self._state() if self.lacking else None

    def require_unchanged(self) -> None:
        """Raise `InputError` if the network no longer matches the file that EPANET would solve."""
        if self._state() != self._as_read:
            raise InputError(
                f"{self.name} has {' and '.join(self.lacking)}, so EPANET solves the file itself "
                "and cannot see your changes. Make them in the file, and read it again."
            )

    def require_solvable(self) -> None:
        if self.lacking:
            raise InputError(
                f"{self.name} has {' and '.join(self.lacking)}, which this solver lacks. "
                "Use network.solve(), which hands it to EPANET."
            )
        super().require_solvable()

    def solve(self) -> NetworkResult:
        """By `newton`, or by EPANET if the file needs it; the result's `method` says which."""
        if not self.lacking:
            return super().solve()
        self.require_unchanged()
        with opened(self.text, self.name) as project:
            heads, flows, statuses = project.solve()
        weight = self.fluid.specific_weight
        pressures = {id: weight * (heads[id] - node.elevation) for id, node in self.nodes.items()}
        method = f"EPANET, because the file has {' and '.join(self.lacking)}"
        return NetworkResult(heads, pressures, flows, method, statuses=statuses, solved=self.copy())
