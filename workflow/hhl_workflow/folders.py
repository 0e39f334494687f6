"""Where the user typed the command, which `--directory` has left by the time a Snakefile runs."""

import inspect
import os
from pathlib import Path
from typing import Any

VARIABLE = "HHL_LAUNCH_FOLDER"  # carries it to the jobs on a cluster


def launch_folder(workflow: Any) -> Path:
    if workflow.is_main_process:
        os.environ[VARIABLE] = str(_folder_left() or Path.cwd())
        workflow.register_envvars(VARIABLE)
    return Path(os.getenv(VARIABLE, "."))


def _folder_left() -> Path | None:
    """Only the object that is loading the Snakefile knows it."""
    frame = inspect.currentframe()
    while frame := frame and frame.f_back:
        if handler := getattr(frame.f_locals.get("self"), "__dict__", {}).get("_workdir_handler"):
            return handler.olddir
    return None
