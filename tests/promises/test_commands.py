"""The commands take what they took, and give the exit statuses, JSON and files that they gave."""

import pytest
from promises import options
from promises.calls import calls_of, perform
from promises.recordings import RELEASES, losses, read_json
from promises.running import run_command

CALLS = [call for release in RELEASES for call in calls_of(release)]
RELEASED_COMMANDS = [
    pytest.param(name, parameters, id=f"{release.name}-{name}")
    for release in RELEASES
    for name, parameters in read_json(release / "recorded" / "options.json").items()
]


@pytest.mark.parametrize("call", CALLS, ids=str)
def test_a_call_gives_what_it_gave(call, tmp_path):
    outputs = perform(call, run_command, tmp_path)
    if call.has_output:
        assert losses(read_json(call.recording), outputs, call.may_grow) == []


@pytest.fixture(scope="module")
def commands():
    # With a command line, the entry point cannot answer before it reaches click.
    return options.commands(options.root_command(lambda: run_command(["check", "--help"])))


def assert_takes_as_much(name, released, now):
    assert now["takes_value"] == released["takes_value"], name
    if now["required"]:
        assert released["required"], name
    if released["repeats"]:
        assert now["repeats"], name
    if now["choices"]:
        assert released["choices"], name
        assert set(released["choices"]) <= set(now["choices"]), name
    if now["min"] is not None:
        assert released["min"] is not None and now["min"] <= released["min"], name
    if now["max"] is not None:
        assert released["max"] is not None and now["max"] >= released["max"], name


@pytest.mark.parametrize(("name", "released"), RELEASED_COMMANDS)
def test_a_command_takes_its_options(name, released, commands):
    now = commands[name]["options"]
    for spelling, option in released["options"].items():
        assert spelling in now
        assert_takes_as_much(spelling, option, now[spelling])
    for spelling in now.keys() - released["options"].keys():
        assert not now[spelling]["required"], spelling


@pytest.mark.parametrize(("name", "released"), RELEASED_COMMANDS)
def test_a_command_takes_its_arguments(name, released, commands):
    now = commands[name]["arguments"]
    assert len(now) >= len(released["arguments"])
    for number, argument in enumerate(released["arguments"]):
        assert_takes_as_much(f"argument {number + 1}", argument, now[number])
    for added in now[len(released["arguments"]) :]:
        assert not added["required"]
