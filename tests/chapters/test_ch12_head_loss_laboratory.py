import math

import pytest

from pipeflow_nb.explorers import EXPLORERS
from pipeflow_nb.lab import analyse
from pipeflow_nb.lab.source_tables import BEND, LARGE_PIPE, SMALL_PIPE


@pytest.mark.parametrize("source", [SMALL_PIPE, LARGE_PIPE, BEND], ids=["small", "large", "bend"])
def test_the_reports_columns_are_reproduced(source):
    ours = [run.coefficient for run in analyse(source.readings, source.rig).runs]
    assert ours == pytest.approx(source.printed, rel=0.01)


def test_predictions(solved):
    assert solved("lab-what-if")["exponent"] == pytest.approx(0.57, abs=0.005)
    assert solved("lab-what-if", pipe="large pipe, 20 mm")["exponent"] == pytest.approx(
        1.48, abs=0.005
    )
    assert solved("lab-what-if", celsius=40)["excess"] < 0.75
    rescued = EXPLORERS["lab-what-if"].solve(zero_error=0.096, bore_factor=1.27)
    assert not rescued.warnings and rescued.values["exponent"] == pytest.approx(1.8, abs=0.02)
    assert solved("lab-what-if", bore_doubt=0)["uncertainty"] == pytest.approx(0.04, abs=0.001)


def test_exercises(check_exercise):
    check_exercise(
        "12a", math.pi**2 * 9.81 * 0.016**5 * 0.395 / (16 * (0.015 / 52) ** 2), 0.0265, 0.042
    )
    check_exercise("12b", math.sqrt((0.5 / 12) ** 2 + 0.03**2 + (2 / 120) ** 2), 0.03, 0.09)
    check_exercise("12d", 19.613 * 0.015 * 0.05 / (0.035 * 0.45**2), 0.7, 5)
