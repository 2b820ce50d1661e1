"""docs/add-a-protocol.md, done as its reader does it."""

import re
import sys
import tomllib

import pytest

from tests.support.examples import DOCS, blocks
from tests.support.programs import TRANSLATOR, background, run

PAGE = "add-a-protocol.md"
pytestmark = pytest.mark.real_time


@pytest.fixture
def installed(tmp_path):
    """The environment in which the guide's files are as `pip install --editable` leaves them."""
    files = re.findall(r"^```\w+\n# (\S+)\n(.*?)^```", (DOCS / PAGE).read_text(), re.M | re.S)
    for name, text in files:
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    project = tomllib.loads((tmp_path / "pyproject.toml").read_text())["project"]
    info = tmp_path / f"{project['name']}-{project['version']}.dist-info"
    info.mkdir()
    (info / "METADATA").write_text(f"Name: {project['name']}\nVersion: {project['version']}\n")
    (info / "entry_points.txt").write_text(
        "".join(
            f"[{group}]\n{name} = {target}\n"
            for group, entries in project["entry-points"].items()
            for name, target in entries.items()
        )
    )
    return {"PYTHONPATH": str(tmp_path)}


def commands():
    return [line.removesuffix(" &").split() for line in blocks(PAGE, "sh")[0].splitlines()]


async def test_its_driver_passes_the_contract_suite(installed, tmp_path):
    _, (_, *arguments), _, _ = commands()
    result = await run(sys.executable, *arguments, env=installed, cwd=tmp_path)
    assert result.code == 0, result.out + result.err


async def test_its_plug_in_is_found_simulated_and_read(installed, tmp_path):
    _, _, (_, *simulate), (_, *read) = commands()
    async with background(TRANSLATOR, *simulate, env=installed, cwd=tmp_path) as simulator:
        await simulator.prints("port")
        result = await run(TRANSLATOR, *read, env=installed, cwd=tmp_path)
    assert result.code == 0, result.err
    assert "warning" not in result.err
    for row in (r"input\.voltage +234\.9", r"battery\.voltage +26\.5", "mode +line", "beeper +on"):
        assert re.search(row, result.out), result.out
