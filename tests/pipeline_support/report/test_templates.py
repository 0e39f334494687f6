import pytest

from hhl_convergence.pipeline_support.report.templates import link_theorems, subscripted

PROOFS = "### Theorem 2: ε1 of a clock\n### Theorem 3: Eq. (45)\n### Proof of Theorem 2\n"
TWO, THREE = "(proofs.md#theorem-2-ε1-of-a-clock)", "(proofs.md#theorem-3-eq-45)"


@pytest.mark.parametrize(
    ("text", "linked"),
    [
        ("(Theorem 2).", f"([Theorem 2]{TWO})."),
        ("Theorem\n3 of ours", f"[Theorem\n3]{THREE} of ours"),
        ("Theorems 2, 3 and 2 hold", f"Theorems [2]{TWO}, [3]{THREE} and [2]{TWO} hold"),
        ("Theorem 3 of Brassard", "Theorem 3 of Brassard"),
        ("Theorem 23 of Brassard", "Theorem 23 of Brassard"),
    ],
)
def test_only_our_own_theorems_become_links(text, linked):
    assert link_theorems(text, PROOFS) == linked


def test_subscripts_are_lowered_in_prose_alone():
    assert subscripted("2πk_min², |ε1| and a2.") == (
        "2πk<sub>min</sub>², |ε<sub>1</sub>| and a<sub>2</sub>."
    )
    others = "`k_min` $`n_c`$ [a](#on-ε1) ![ε1](n_c.png) data1 off_clock\n# On ε1\n```\nn_c\n```"
    assert subscripted(others) == others
