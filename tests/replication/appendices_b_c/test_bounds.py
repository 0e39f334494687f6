import numpy as np
import pytest

from hhl_convergence.replication.appendices_b_c import appendix_b, appendix_c
from hhl_convergence.replication.appendices_b_c.arithmetic import Doubles, Precise
from hhl_convergence.replication.appendices_b_c.bounds import TrialGrid
from hhl_convergence.replication.appendices_b_c.proof import Step, everywhere

SWEEP = TrialGrid([4, 6], 20)


def violations(right):
    step = Step(0, "trial", appendix_b.eps1, "≤", right, everywhere)
    return SWEEP.check([step]).violations[0]


def test_a_small_violation_counts_and_rounding_does_not():
    assert violations(lambda p: p[appendix_b.eps1] * (1 - 1e-6)) == len(SWEEP.points)
    assert violations(lambda p: p[appendix_b.eps1] * (1 - 1e-14)) == 0


def test_a_violation_that_vanishes_at_high_precision_is_never_reported():
    with pytest.raises(RuntimeError, match="vanishes at 50 digits"):
        violations(lambda p: p[appendix_b.eps1] + 1e10 - 1e10)


@pytest.mark.parametrize(("y", "k_min"), [(9.3, 1), (20.71, 7), (50.4, 3)])
def test_every_line_has_the_same_value_in_both_precisions(y, k_min):
    fast, precise = Doubles(64, np.array([y]), np.array([k_min])), Precise(64, y, k_min)
    for step in [*appendix_b.STEPS, *appendix_c.STEPS]:
        for side in (step.left, step.right) if step.applies(precise) else ():
            assert fast[side] == pytest.approx(float(precise[side]), rel=1e-9), step.name


def test_the_printed_bound_of_eq_48_can_be_negative():
    point = Precise(4096, 0.0092 * 4096 / (2 * np.pi), 1)
    assert float(point[appendix_b.bound_48]) == pytest.approx(-0.188, abs=1e-3)
    assert point[appendix_b.SUM_48.exact] > 0


def test_each_step_of_eq_53_is_a_lower_bound_that_fails_if_it_is_flipped():
    steps = [step for step in appendix_c.STEPS if step.equation == 53]
    assert [step.relation for step in steps] == ["≥"] * 4
    assert not SWEEP.check(steps).violations.any()
    flipped = [Step(53, step.name, step.left, "≤", step.right, step.applies) for step in steps]
    assert SWEEP.check(flipped).violations.all()
