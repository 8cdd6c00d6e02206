"""The Newton solver beside EPANET and WNTR on ky4, and on grids of growing size."""

import math
import resource
import subprocess
import sys
import tempfile
import timeit
from collections.abc import Callable
from importlib.resources import files
from pathlib import Path

from pipeflow_nb import Pipe
from pipeflow_nb.network import Network, read_inp


def best(work: Callable[[], object], repeat: int) -> float:
    return min(timeit.repeat(work, number=1, repeat=repeat))


def ky4() -> None:
    import wntr
    from epanet import toolkit

    path = str(files("wntr") / "library" / "networks" / "ky4.inp")
    ours = best(read_inp(path).solve, 20)

    def by_wntr() -> float:
        model = wntr.network.WaterNetworkModel(path)
        model.options.time.duration = 0
        return best(wntr.sim.WNTRSimulator(model).run_sim, 1)

    project = toolkit.createproject()

    def by_epanet() -> None:
        toolkit.openH(project)
        toolkit.initH(project, 0)
        toolkit.runH(project)
        toolkit.closeH(project)

    with tempfile.TemporaryDirectory() as folder:
        toolkit.open(project, path, str(Path(folder) / "report.txt"), "")
        epanet = best(by_epanet, 20)
        toolkit.close(project)
    slow = min(by_wntr() for _ in range(3))
    print(
        f"ky4: pipeflow_nb {ours * 1e3:.1f} ms, EPANET {epanet * 1e3:.1f} ms, WNTR "
        f"{slow * 1e3:.0f} ms"
    )
    print(f"{slow / ours:.0f} times as fast as WNTR; {ours / epanet:.1f} times EPANET's time")


def grid(pipes: int) -> Network:
    """A square of streets, fed at one corner."""
    side = round(math.sqrt(pipes / 2) + 0.5)
    network = Network()
    network.add_reservoir("0,0", head=100)
    for number in range(1, side**2):
        row, column = divmod(number, side)
        here = f"{row},{column}"
        network.add_junction(here, demand=0.3 / side**2)
        pipe = Pipe(100, 0.15 + 0.05 * (number % 5), roughness=2e-4)
        if row:
            network.add_pipe(f"{here}|", f"{row - 1},{column}", here, pipe)
        if column:
            network.add_pipe(f"{here}-", f"{row},{column - 1}", here, pipe)
    return network


def measure_grid(pipes: int) -> None:
    """Print the best time, and how far building and solving raised the process's peak memory."""
    grid(200).solve()  # Loads numpy and scipy.
    before = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    network = grid(pipes)
    network.solve()
    grown = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss - before
    print(len(network.links), best(network.solve, 3), grown / 1000)


def main() -> None:
    earlier = None
    for pipes in (1000, 10_000, 100_000):
        command = [sys.executable, "-m", "benchmarks.networks", str(pipes)]
        count, seconds, memory = map(float, subprocess.check_output(command).split())
        step = f" (×{seconds / earlier[0]:.1f}, ×{memory / earlier[1]:.1f})" if earlier else ""
        print(f"{count:,.0f} pipes: {seconds * 1e3:.0f} ms, {memory:.1f} MB{step}", flush=True)
        earlier = seconds, memory
    ky4()


if __name__ == "__main__":
    measure_grid(int(sys.argv[1])) if sys.argv[1:] else main()
