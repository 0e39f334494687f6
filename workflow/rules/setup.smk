# Read the config, and check it before any job starts. The result is SETTINGS.

import os
from contextlib import contextmanager

import yaml
from snakemake.utils import update_config

from hhl_convergence.pipeline_support.config.checks import resolve
from hhl_convergence.pipeline_support.config.config_types import check_file, typed

# `--directory` changes the working directory before this file is read, so the default profile
# records the folder in which Snakemake was started. Without that profile, the shell's PWD is used.
LAUNCH_FOLDER = os.environ.setdefault("HHL_LAUNCH_FOLDER", os.getenv("PWD", workflow.workdir_init))


envvars:
    "HHL_LAUNCH_FOLDER",


# Where the files of a user's systems and algorithms are looked up.
FOLDERS = [Path(file).parent for file in reversed(workflow.configfiles)]
FOLDERS += [Path.cwd(), Path(LAUNCH_FOLDER), ROOT]


@contextmanager
def in_one_line(heading):
    """Turn a ValueError into a one-line message with no traceback."""
    try:
        yield
    except ValueError as error:
        sys.exit(f"{heading}: {error}")


def read_yaml(name):
    quickest = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
    return yaml.load((ROOT / name).read_bytes(), quickest)


# The defaults, then the working directory's own config, then what Snakemake was given.
with in_one_line("Bad config"):
    for file in [ROOT / "config/config.yaml", *([] if IS_MODULE else workflow.configfiles)]:
        check_file(Path(file))
    if not IS_MODULE and Path("config/config.yaml").is_file():
        check_file(Path("config/config.yaml"))

        configfile: "config/config.yaml"

    SETTINGS = read_yaml("config/config.yaml")
    update_config(SETTINGS, config)
    SCHEMA = read_yaml("workflow/schemas/config.schema.yaml")
    SETTINGS = resolve(SETTINGS, SCHEMA, FOLDERS)


# The sections on which the article depends, as the default run has them.
DEFAULT_RUN = typed(read_yaml("workflow/report/default_settings.yaml"), SCHEMA)
