# Before any job: find the library, and read and check the config.

import os
import shlex
import sys
from contextlib import contextmanager
from importlib.util import find_spec
from pathlib import Path

import yaml
from snakemake.common.configfile import load_configfile
from snakemake.utils import update_config

ROOT = Path(str(workflow.current_basedir)).resolve().parents[1]
if not (ROOT / "scripts").is_dir():  # loaded from a URL, so the installed package has the rest
    if not find_spec("hhl_convergence"):
        sys.exit("To load this workflow from a URL, install the same release of hhl-convergence.")
    from hhl_convergence.cli.reproduce import pipeline_folder

    ROOT = pipeline_folder()

# A checkout runs its own library, whichever copy is installed.
OWN_CODE = [str(folder) for folder in (ROOT / "src", ROOT / "workflow") if folder.is_dir()]
sys.path[:0] = OWN_CODE
os.environ.update(PYTHONPATH=os.pathsep.join(filter(None, [*OWN_CODE, os.getenv("PYTHONPATH")])))

from hhl_convergence.bookkeeping.config import check_file, resolve
from hhl_workflow.folders import launch_folder
from hhl_workflow.launch import launch

# Snakemake hands this path to a cluster's shell unquoted, which fails if it has a space.
if Path(sys.executable).exists():
    sys.executable = shlex.quote(sys.executable)

IS_MODULE = not workflow.modifier.is_main_snakefile()
SCHEMA = yaml.safe_load((ROOT / "workflow/schemas/config.schema.yaml").read_bytes())
# Where the files of a user's system are sought.
FOLDERS = [Path(file).parent for file in reversed(workflow.overwrite_configfiles)]
FOLDERS += [Path.cwd(), launch_folder(workflow), ROOT]


@contextmanager
def in_one_line(heading):
    try:
        yield
    except ValueError as error:
        sys.exit(f"{heading}: {error}")


def read_config():
    """The defaults, then the working directory's own config, then what Snakemake was given."""
    files = [ROOT / "config/config.yaml"]
    if not IS_MODULE:
        files += filter(Path.is_file, [Path.cwd() / "config/config.yaml"])
        for file in [*files, *workflow.overwrite_configfiles]:
            check_file(Path(file))
    merged = {}
    for layer in [*map(load_configfile, dict.fromkeys(files)), config]:
        update_config(merged, layer)
    return merged


with in_one_line("Bad config"):
    SETTINGS = resolve(read_config(), SCHEMA, FOLDERS)
