import math

import pytest

from pipeflow_nb import InputError
from pipeflow_nb.units import year


def test_ageing_follows_hazen_williams_and_the_sources_tables(solved):
    values = solved("ageing")
    assert values["flow"] == pytest.approx(0.2784 * 95 * 0.3**2.63 * 0.005**0.54, rel=2e-3)
    assert (values["lost"], values["head"]) == pytest.approx((25 / 120, 7.7), rel=1e-3)
    assert values["diameter"] == pytest.approx(0.3 * math.pow(120 / 95, 1 / 2.63))
    assert solved("ageing", material="cast iron (Hsu)")["lost"] == pytest.approx(30 / 130)
    assert solved("ageing", material="concrete (Hsu)", age=40 * year)["lost"] == 0


def test_an_age_beyond_the_data_is_refused(solved):
    with pytest.raises(InputError, match="stop at 20 years, not 30"):
        solved("ageing", material="cast iron (Hsu)", age=30 * year)


def test_exercises(check_exercise):
    check_exercise("16a", 14 * (130 / 90) ** 1.852, 10, 80)
    check_exercise("16b", (8 - 1.3 * 600 / 240) / 0.1 * year, 20 * year, 85 * year)
    check_exercise("16d", (10.67 * 3000 * 0.08**1.852 / (80**1.852 * 18)) ** (1 / 4.87), 0.2, 0.55)
