"""A full build of the site, beside a rebuild after editing one chapter."""

import tempfile
import time
from pathlib import Path

from tooling.copies import build_copy, copy_of_book


def timed_build(copy: Path) -> float:
    start = time.perf_counter()
    executed = build_copy(copy)
    seconds = time.perf_counter() - start
    print(f"{len(executed):2} executed in {seconds:.0f} s", flush=True)
    return seconds


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        copy = copy_of_book(Path(folder))
        full = timed_build(copy)
        chapter = copy / "chapters" / "03_pipe_friction.ipynb"
        chapter.write_text(
            chapter.read_text("utf-8").replace("guess = 0.03", "guess = 0.04"), "utf-8"
        )
        print(f"The rebuild takes {timed_build(copy) / full:.2f} of the full build's time")


if __name__ == "__main__":
    main()
