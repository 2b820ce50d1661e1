"""The demo, from the checkout and from what a user installs."""

import re
import shlex
import shutil
import site
import sys
from pathlib import Path

import pytest

from tests.support.programs import REPOSITORY, TRANSLATOR, background, free_port, run, snmp

pytestmark = pytest.mark.real_time

SOURCES = ("translator", "mappings", "mibs", "pyproject.toml", "README.md", ".gitignore")
OUTPUT_SOURCE = "1.3.6.1.2.1.33.1.4.1.0"


def demo(program, snmp_port, folder, *more):
    ports = ("--snmp-port", snmp_port, "--modbus-port", free_port(), "--http-port", free_port())
    return background(program, "demo", *ports, *more, cwd=folder)


async def test_each_command_that_it_prints_works(tmp_path):
    async with demo(TRANSLATOR, free_port(), tmp_path, "--bacnet-port", free_port()) as running:
        await running.prints("127.0.0.1 1\n")
        await running.prints("analog-input 208 of device 50001")
        assert "BACnet on 127.0.0.1" in running.output
        commands = re.findall(r"^  ((?:snmp|mbpoll).*)", running.output, re.MULTILINE)
        assert len(commands) == 9
        for command in commands:
            result = await run(*shlex.split(command))
            assert result.code == 0, (command, result)
            assert "No Such" not in result.out
        await running.prints("outlet.3.state = off: accepted")
        await running.prints("outlet.3.state = on: accepted")
        assert running.output.count(": online") == 6
        assert await running.stop() == 0


async def succeed(*command, **how):
    result = await run(*command, **how)
    assert result.code == 0, result


@pytest.mark.timeout(300)
@pytest.mark.parametrize("way", ["wheel", "git"])
async def test_an_installed_copy_runs_away_from_the_checkout(tmp_path, way):
    source, venv = tmp_path / "source", tmp_path / "venv"
    source.mkdir()
    for name in SOURCES:
        copy = shutil.copytree if (REPOSITORY / name).is_dir() else shutil.copy
        copy(REPOSITORY / name, source / name)
    await succeed(sys.executable, "-m", "venv", "--without-pip", venv)
    # The dependencies are borrowed, so that the test needs no network.
    (packages,) = venv.glob("lib/*/site-packages")
    (packages / "borrowed.pth").write_text("\n".join(site.getsitepackages()))
    if way == "wheel":
        await succeed(sys.executable, "-m", "build", "--no-isolation", cwd=source)
        (wanted,) = source.glob("dist/*.whl")
    else:
        author = ("-c", "user.name=test", "-c", "user.email=test@example.org")
        for command in (["init", "-q"], ["add", "."], [*author, "commit", "-qm", "test"]):
            await succeed("git", *command, cwd=source)
        wanted = f"git+file://{source}"
    offline = ("--no-deps", "--no-index", "--no-build-isolation", "--ignore-installed")
    await succeed(str(venv / "bin/python"), "-m", "pip", "install", *offline, wanted, cwd=tmp_path)
    shutil.rmtree(source)

    where = "import translator; print(translator.__file__)"
    used = await run(str(venv / "bin/python"), "-c", where, cwd=tmp_path)
    assert Path(used.out.strip()).is_relative_to(venv)
    assert list(packages.glob("translator/data/mibs/TRANSLATOR-MIB*"))
    async with demo(str(venv / "bin/translator"), port := free_port(), tmp_path) as running:
        await running.prints(": online", 5)
        normal = {OUTPUT_SOURCE: "3"}
        assert await snmp("snmpget", port, OUTPUT_SOURCE, community="public@ups1") == normal
