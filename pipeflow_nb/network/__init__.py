"""Pipe networks: the model, and the Hardy Cross method."""

from pipeflow_nb.network.hardy_cross import hardy_cross
from pipeflow_nb.network.model import Network, NetworkResult

__all__ = ["Network", "NetworkResult", "hardy_cross"]
