"""`friction_factor` on a million points, beside `fluids.vectorized`."""

import timeit
from functools import partial

import fluids.vectorized
import numpy as np

from pipeflow_nb import friction_factor


def main() -> None:
    generator = np.random.default_rng(1)
    reynolds = 10 ** generator.uniform(np.log10(4000), 8, 1_000_000)
    roughness = 10 ** generator.uniform(-6, np.log10(0.05), 1_000_000)
    ours, theirs = (
        min(timeit.repeat(partial(law, reynolds, roughness), number=1, repeat=3))
        for law in (friction_factor, vars(fluids.vectorized)["friction_factor"])
    )
    print(f"pipeflow_nb {ours * 1000:.0f} ms, fluids.vectorized {theirs * 1000:.0f} ms")
    print(f"{theirs / ours:.1f} times as fast (best of 3)")


if __name__ == "__main__":
    main()
