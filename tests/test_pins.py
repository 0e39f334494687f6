"""The lists of pins agree with each other, and with what the project asks for."""

import tomllib
from importlib import metadata

import yaml
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name
from support import ROOT

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]


def pins(lines):
    pairs = (line.split("==") for line in lines if not line.startswith("#"))
    return {canonicalize_name(name): version for name, version in pairs}


RUNTIME, TOOLS = (
    pins((ROOT / name).read_text().splitlines())
    for name in ("requirements.txt", "requirements-dev.txt")
)
JOBS = pins(
    yaml.safe_load((ROOT / "workflow/envs/jobs.yaml").read_text())["dependencies"][-1]["pip"]
)


def needs(requirements):
    """These packages, and all that they depend on."""
    found = set()
    for each in map(Requirement, requirements):
        if not each.marker or each.marker.evaluate({"extra": ""}):
            found |= {canonicalize_name(each.name), *needs(metadata.requires(each.name) or [])}
    return found


def test_the_pins_cover_the_project_and_lie_in_its_ranges():
    assert needs(PROJECT["dependencies"]) <= RUNTIME.keys()
    for each in map(Requirement, PROJECT["dependencies"]):
        assert RUNTIME[each.name] in each.specifier


def test_the_tools_are_pinned_apart():
    tools = PROJECT["optional-dependencies"]["dev"]
    assert needs(tools) <= RUNTIME.keys() | TOOLS.keys()
    assert RUNTIME.keys().isdisjoint(TOOLS)


def test_the_first_command_installs_only_what_it_needs():
    plugins = ["snakemake-executor-plugin-cluster-generic", "snakemake-storage-plugin-fs"]
    assert needs(plugins) <= RUNTIME.keys()
    assert needs(["hatchling", "editables"]) <= RUNTIME.keys() | TOOLS.keys()
    wanted = needs([*PROJECT["dependencies"], *plugins])
    # These come with extras, which `needs` does not follow.
    assert RUNTIME.keys() - wanted <= {"antlr4-python3-runtime", "greenlet"}


def test_the_jobs_environment_has_the_same_libraries():
    for_no_job = "snakemake", "jsonschema", "pygments", "pylatexenc"
    libraries = [each for each in PROJECT["dependencies"] if not each.startswith(for_no_job)]
    assert needs(libraries) <= JOBS.keys()
    assert JOBS.items() <= RUNTIME.items()
