# Before any job: find the library, check the config, and make the directory fit to run in.

import os
import shlex
import sys

import yaml

# A checkout runs its own library, whichever copy is installed.
if (ROOT / "src").is_dir():
    sys.path.insert(0, str(ROOT / "src"))
    search_path = filter(None, [str(ROOT / "src"), os.getenv("PYTHONPATH")])
    os.environ.update(PYTHONPATH=os.pathsep.join(search_path))

# Snakemake hands this path to the shell unquoted, which fails if it has a space.
sys.executable = shlex.quote(sys.executable)

from hhl_convergence.files import workspace
from hhl_convergence.files.config import check_file, resolve

# The defaults, then the working directory's own config. Those of --configfile override both.
OWN_CONFIG = Path.cwd() / "config/config.yaml"
CONFIG_FILES = dict.fromkeys([ROOT / "config/config.yaml", *filter(Path.is_file, [OWN_CONFIG])])
SCHEMA = yaml.safe_load((ROOT / "workflow/schemas/config.schema.yaml").read_bytes())
FOLDERS = [Path(file).parent for file in reversed(workflow.overwrite_configfiles)]
FOLDERS += [Path.cwd(), Path(workflow.workdir_init), ROOT]
try:
    for file in [*CONFIG_FILES, *workflow.overwrite_configfiles]:
        check_file(Path(file))
    for file in CONFIG_FILES:

        configfile: file

    SETTINGS = resolve(config, SCHEMA, FOLDERS)
except ValueError as error:
    sys.exit(f"Bad config: {error}")

if workflow.is_main_process:
    try:
        workspace.check_writable(Path.cwd())
    except ValueError as error:
        sys.exit(f"Cannot run: {error}")
    workspace.clear_killed_run(Path.cwd())
