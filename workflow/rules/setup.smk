# Before any job: find the library, check the config, and make the directory fit to run in.

import os
import shlex
import sys
from contextlib import contextmanager

import yaml

# A checkout runs its own library, whichever copy is installed.
if (ROOT / "src").is_dir():
    sys.path.insert(0, str(ROOT / "src"))
    search_path = filter(None, [str(ROOT / "src"), os.getenv("PYTHONPATH")])
    os.environ.update(PYTHONPATH=os.pathsep.join(search_path))

# Snakemake hands this path to the shell unquoted, which fails if it has a space.
sys.executable = shlex.quote(sys.executable)

from hhl_convergence.bookkeeping import workspace
from hhl_convergence.bookkeeping.config import check_file, resolve

# The defaults, then the working directory's own config. Those of --configfile override both.
OWN_CONFIG = Path.cwd() / "config/config.yaml"
CONFIG_FILES = dict.fromkeys([ROOT / "config/config.yaml", *filter(Path.is_file, [OWN_CONFIG])])
SCHEMA = yaml.safe_load((ROOT / "workflow/schemas/config.schema.yaml").read_bytes())
FOLDERS = [Path(file).parent for file in reversed(workflow.overwrite_configfiles)]
FOLDERS += [Path.cwd(), Path(workflow.workdir_init), ROOT]


@contextmanager
def in_one_line(heading):
    try:
        yield
    except ValueError as error:
        sys.exit(f"{heading}: {error}")


with in_one_line("Bad config"):
    for file in [*CONFIG_FILES, *workflow.overwrite_configfiles]:
        check_file(Path(file))

for file in CONFIG_FILES:

    configfile: file


with in_one_line("Bad config"):
    SETTINGS = resolve(config, SCHEMA, FOLDERS)

if workflow.is_main_process:
    with in_one_line("Cannot run"):
        workspace.check_writable(Path.cwd())
    workspace.clear_killed_run(Path.cwd())
    workspace.outdate_committed(Path.cwd())
