import os

from support import SMALL, run, snakemake, snakemake_command

STARVED_AER = """
import functools, qiskit_aer
qiskit_aer.AerSimulator = functools.partial(qiskit_aer.AerSimulator, max_memory_mb=1)
"""


def test_a_bad_config_stops_the_run_with_one_line(tmp_path):
    output = snakemake(tmp_path, "--config", "convergence={t: 7}", succeeds=False)
    assert output.splitlines()[-1].startswith("Bad config: convergence: t = 7 is out of range")
    assert "Traceback" not in output
    assert not (tmp_path / "results").exists()


def test_a_mistyped_system(tmp_path):
    output = snakemake(tmp_path, "figures/system_mien.png", succeeds=False)
    assert "There is no system 'mien' in the config, which has: poisson." in output
    assert "Traceback" not in output


def test_a_failed_aer_job(tmp_path):
    (tmp_path / "sitecustomize.py").write_text(STARVED_AER)
    study = "convergence={problems: 1, n_c: {min: 15, max: 15}}"
    arguments = ["results/simulation.csv", "--config", study]
    starved = os.environ | {"PYTHONPATH": str(tmp_path)}
    output = snakemake(tmp_path, *arguments, succeeds=False, env=starved)
    assert "simulate_batch failed: Aer could not run the circuit" in output
    assert "memory" in output
    assert not list(tmp_path.glob("results/**/*.csv"))
    snakemake(tmp_path, *arguments)
    assert (tmp_path / "results/simulation.csv").read_text().count("\n") == 5


def test_an_unwritable_folder(tmp_path):
    unprivileged = ["setpriv", "--bounding-set", "-dac_override"] * (os.geteuid() == 0)
    command = unprivileged + snakemake_command(tmp_path, "results/fit_grid.csv", *SMALL)
    for folder in tmp_path / "results", tmp_path / "logs":
        folder.mkdir(exist_ok=True)
        folder.chmod(0o555)
        assert f"Cannot run: cannot write in {folder}" in run(command, succeeds=False)
        folder.chmod(0o755)
    run(command)
    assert (tmp_path / "results/fit_grid.csv").exists()


def test_a_file_where_a_folder_belongs(tmp_path):
    (tmp_path / "results").write_text("mine\n")
    output = snakemake(tmp_path, succeeds=False)
    assert f"Cannot run: {tmp_path}/results is a file" in output
    assert (tmp_path / "results").read_text() == "mine\n"


def test_a_system_gets_no_advice_that_the_config_cannot_follow(tmp_path):
    for name, text in {"singular": "1 1\n1 1\n", "wide": "1 2 3\n4 5 6\n", "b": "1\n2\n"}.items():
        (tmp_path / name).write_text(text)
    systems = "systems=[{name: s, A: singular, b: b}, {name: w, A: wide, b: b}]"
    tables = "results/system_s.csv", "results/system_w.csv"
    output = snakemake(tmp_path, *tables, "--keep-going", "--config", systems, succeeds=False)
    assert "which is singular" in output and "give a square matrix" in output
    assert "squares" not in output
