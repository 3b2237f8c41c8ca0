import pytest

from tests.support.sweep import outcome


@pytest.mark.parametrize("seed", [*range(40), 188, 866, 2098])
def test_a_random_design_is_sound_or_clearly_refused(seed):
    assert outcome(seed) in ("sound", "refused")
