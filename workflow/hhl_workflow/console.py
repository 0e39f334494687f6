"""One line on the screen for each finished job. Snakemake's log file keeps all that it says."""

import logging
from typing import Any

from snakemake.logging import logger
from snakemake_interface_logger_plugins.common import LogEvent

LEFT_TO_THE_LOG = {
    LogEvent.JOB_INFO,
    LogEvent.JOB_STARTED,
    LogEvent.PROGRESS,
    LogEvent.RESOURCES_INFO,
    LogEvent.RUN_INFO,
    LogEvent.WORKFLOW_STARTED,
}
CHATTER = ("Select jobs", "Using shell")


def shorten_output(workflow: Any) -> None:
    def brief(record: logging.LogRecord) -> bool:
        event = getattr(record, "event", None)
        if event == LogEvent.JOB_FINISHED:
            job = next(job for job in workflow.dag.jobs if job.jobid == vars(record)["job_id"])
            count = f"{workflow.scheduler.finished_jobs}/{len(workflow.dag)}"
            print(f"{count:>7}", job.name, *job.wildcards, file=screen.stream, flush=True)
            return False
        return event not in LEFT_TO_THE_LOG and not str(record.msg).startswith(CHATTER)

    screen: Any = next((h for h in logger.handlers if h.name == "DefaultStreamHandler"), None)
    if screen:
        screen.addFilter(brief)
