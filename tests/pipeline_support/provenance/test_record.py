import shutil

from support import ROOT, run

from hhl_convergence.pipeline_support.provenance.record import provenance


def test_a_runs_own_files_are_no_uncommitted_change(tmp_path):
    git = ["git", "-C", tmp_path, "-c", "user.name=test", "-c", "user.email=test@example.org"]
    shutil.copy(ROOT / ".gitignore", tmp_path)
    (tmp_path / "Snakefile").write_text("")
    for command in "init", "add .", "commit --message test":
        run([*git, *command.split()])

    def write(*names):
        for name in names:
            (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / name).write_text("new\n")

    write("out/docs/claims.md", "docs/results/fit.json")
    assert run([*git, "status", "--porcelain"]) == ""
    write("elsewhere/docs/claims.md")
    assert provenance({"seed": 0}, tmp_path, [])["uncommitted_changes"] is False
    write("Snakefile")
    assert provenance({"seed": 0}, tmp_path, [])["uncommitted_changes"] is True
