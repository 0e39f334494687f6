# Where the workflow's own files are, and the workarounds for when they are not in a checkout:
# another workflow may load this one as a module, through git or a URL, or use remote storage.

import shutil
import sys
from importlib.util import find_spec
from pathlib import Path

RULES_FOLDER = str(workflow.current_basedir)

# A checkout runs its own library, whichever copy is installed. Each job does the same.
ROOT = Path(RULES_FOLDER).resolve().parents[1]
if (ROOT / "src").is_dir():
    sys.path.insert(0, str(ROOT / "src"))
elif not find_spec("hhl_convergence"):
    sys.exit("To load this workflow through git or a URL, install the same release as a package.")

from hhl_convergence.pipeline_support.files.location import pipeline_folder

IS_REMOTE = not (ROOT / "scripts").is_dir()  # loaded through git or a URL
if IS_REMOTE:
    ROOT = pipeline_folder()
    # Snakemake fetches a script without the helper that it imports. Under `gitfile`, it also adds
    # the tag to the name of each file.
    fetched = Path(workflow.source_path("../../scripts/_job.py"))
    if not fetched.with_name("_job.py").exists():
        shutil.copy(fetched, fetched.with_name("_job.py"))

IS_MODULE = Path(str(workflow.basedir)).resolve() not in (ROOT, ROOT / "workflow")


def script_path(name):
    """Return the place of scripts/NAME.py. Under `gitfile`, Snakemake 9.27 needs its address."""
    if RULES_FOLDER.startswith("git+file:"):
        repository, _, revision = RULES_FOLDER.rpartition("workflow/rules")
        return f"{repository}scripts/{name}.py{revision}"
    return f"../../scripts/{name}.py"


def in_place(path):
    """Mark an input that stays where it is, whatever the module's prefix or the default storage.

    With storage, `local` could keep the job off the cluster, so the file is sent as a source.
    """
    if workflow.storage_settings.default_storage_provider and not IS_REMOTE:
        return workflow.source_path(str(Path(path).resolve()))
    return local(str(path))
