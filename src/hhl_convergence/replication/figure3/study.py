"""The study of Section 6, which Figure 3 shows."""

from hhl_convergence.model.study import Study

# The paper runs `variant` and `improved`. The two with the sine clock are our addition.
ALGORITHMS = ["hhl", "hhl-improved", "variant", "improved"]


def figure3_study(
    seed: int,
    problems: int,
    dimension: int,
    kappa: list[float] | None,
    n_c: list[int],
    t: float,
    k_min: int,
) -> Study:
    """Return the study of random positive problems on Aer, with the angles of Eq. (7)."""
    return Study(
        seed=seed,
        problems=range(problems),
        dimension=dimension,
        kappa=kappa,
        signed_spectrum=False,
        algorithms=[(name, name) for name in ALGORITHMS],
        n_c=n_c,
        t=t,
        k_min=k_min,
        signed_angles=False,
        backend="aer",
    )
