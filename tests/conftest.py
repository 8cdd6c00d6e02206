import re

import pytest

from tooling.environment import ROOT


@pytest.fixture(scope="session")
def guide_code():
    """The exercise and the explorer that the instructor's guide gives as examples."""
    guide = (ROOT / "book" / "instructors.md").read_text("utf-8")
    exercise, explorer = re.findall(r"```python\n(.*?)```", guide, re.DOTALL)
    return {"exercise": exercise, "explorer": explorer}
