"""The manual's commands exist, and its walk-throughs work as they are written.

They run on free ports in place of the manual's, so that they meet no other program.
"""

import contextlib
import re
import shlex
import shutil
import signal

import pytest
import yaml

from tests.released import surface
from tests.support.examples import DOCS, PAGES, blocks
from tests.support.programs import REPOSITORY, TRANSLATOR, background, free_port, need, run

pytestmark = pytest.mark.real_time


def commands_of(page):
    """Each `translator …` in a code block or in backticks, less the word itself."""
    pattern = r"(?:^ *(?:\$ |sudo )?|`(?:sudo )?|/bin/)translator ([a-z][^`\n#&>|]*)"
    return [text.strip() for text in re.findall(pattern, page.read_text(), re.M)]


SIMULATORS = {
    f"{page.stem}-{number}": command
    for page in PAGES
    for number, command in enumerate(commands_of(page))
    if re.match(r"simulate (?!voltronic)[a-z]+ --link", command)
    and " -" in command.split("--link")[1]
}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_each_command_and_flag_exists(page):
    known = surface.commands()
    names = {each.split()[1] for each in known}
    for command in commands_of(page):
        name, *words = command.split()
        assert name in names, command
        for flag in (word for word in words if word.startswith("-") and word != "--help"):
            assert f"translator {name} {flag}" in known, command


def test_each_command_is_in_the_list_of_commands():
    text = (DOCS / "commands.md").read_text()
    names = {each.split()[1] for each in surface.commands()}
    assert {name for name in names if name.isalpha() and f"`{name}" not in text} == set()


@pytest.mark.parametrize("name", SIMULATORS)
async def test_a_simulator_starts_with_the_options_shown(name, tmp_path):
    (tmp_path / "generator.yaml").write_text(blocks("fields.md", "yaml")[0])
    capture = min((REPOSITORY / "tests/devices").glob("simulated-sec*/capture.txt"))
    shutil.copy(capture, tmp_path / "ups1.txt")
    command = re.sub(r"pty:\S+", "pty:port", SIMULATORS[name])
    command = re.sub(r"127.0.0.1:\d+", f"127.0.0.1:{(port := free_port())}", command)
    async with background(TRANSLATOR, *shlex.split(command), cwd=tmp_path) as simulator:
        await simulator.prints("/port" if "pty:" in command else f":{port}")
        assert await simulator.stop() == 0, simulator.output


class Reader:
    """Types a page's commands in a folder of its own."""

    def __init__(self, folder, stack):
        self.folder, self._stack, self.latest = folder, stack, None
        self.site = folder / "site.yaml"
        self.ports = {usual: str(free_port()) for usual in ("1161", "5020", "8080", "11000")}

    def moved(self, text):
        return re.sub(rf"\b({'|'.join(self.ports)})\b", lambda port: self.ports[port[0]], text)

    async def start(self, line):
        _, *arguments = shlex.split(self.moved(line))
        program = background(TRANSLATOR, *arguments, cwd=self.folder)
        self.latest = await self._stack.enter_async_context(program)
        await self.latest.prints("online" if arguments[0] == "run" else "\n")

    async def type(self, lines):
        """What the lines print."""
        printed = ""
        for line in (line.split(" #")[0].strip() for line in lines.splitlines()):
            if line.endswith("&"):
                await self.start(line.removesuffix("&"))
            elif line == "kill -HUP $!":
                reloads = self.latest.output.count("reloaded")
                self.latest.process.send_signal(signal.SIGHUP)
                await self.latest.prints("reloaded", reloads + 1)
            elif line.startswith(("translator", "snmp", "mbpoll")):
                if line.startswith("translator"):
                    line = TRANSLATOR + line.removeprefix("translator")
                else:
                    need(line.split()[0])
                result = await run(
                    "bash", "-o", "pipefail", "-c", self.moved(line), cwd=self.folder
                )
                assert result.code == 0, f"{line}\n{result.out}{result.err}"
                printed += result.out
                if " init " in line:
                    self.site.write_text(self.moved(self.site.read_text()))
            else:
                assert line.startswith(("python3 -m venv", "export PATH", "mkdir")), line
        return printed

    def edit_site(self, old, new):
        text, count = re.subn(old, lambda _: self.moved(new), self.site.read_text(), flags=re.S)
        assert count == 1, text
        self.site.write_text(text)


async def test_the_readmes_first_run(tmp_path):
    (console,) = blocks("../README.md", "console")
    async with contextlib.AsyncExitStack() as stack:
        reader = Reader(tmp_path, stack)
        await reader.start("translator demo --snmp-port 1161 --modbus-port 5020 --http-port 8080")
        await reader.latest.prints("ups1: online")
        for command, shown in re.findall(r"^\$ (.*)\n([^$]*)", console, re.M):
            printed = await reader.type(command)
            # The simulated battery drifts.
            assert re.sub(r"5\d\d$", "", printed.strip()) == re.sub(r"5\d\d$", "", shown.strip())


async def test_getting_started(tmp_path):
    install, find_and_run, ask, ask_again = blocks("getting-started.md", "sh")
    async with contextlib.AsyncExitStack() as stack:
        reader = Reader(tmp_path, stack)
        assert "battery.voltage" in await reader.type(install + find_and_run)
        community = yaml.safe_load(reader.site.read_text())["snmp"]["communities"][0]["name"]
        printed = await reader.type(ask.replace("COMMUNITY", community))
        assert re.search(r"33\.1\.2\.5\.0 = INTEGER: 5\d\d.*\[208\]:\s+5\d\d", printed, re.S)
        (tmp_path / "my-ups.yaml").write_text(blocks("getting-started.md", "yaml")[0])
        reader.edit_site("mapping: sec-ups\n", "mapping: my-ups.yaml\n")
        fahrenheit = re.search(r"\[5000\]:\s+(\S+)", await reader.type(ask_again))[1]
        assert 60 < float(fahrenheit) < 100


async def test_a_freezer_alarm(tmp_path):
    text = (DOCS / "freezer.md").read_text()
    install, find, check_and_run = blocks("freezer.md", "sh")
    hub, with_limit = (
        re.sub(r"tcp://\S+", "tcp://127.0.0.1:11000", each) for each in blocks("freezer.md", "yaml")
    )
    async with contextlib.AsyncExitStack() as stack:
        reader = Reader(tmp_path, stack)
        await reader.type(install + re.search(r"`(translator simulate .*?)`", text)[1])
        reader.edit_site(r"\ndevices:.*", f"\n{hub}")
        assert re.search(r"sensor\.1\.name +Freezer", await reader.type(find))
        reader.edit_site(r"\ndevices:.*", f"\n{with_limit}")
        await reader.type(check_and_run)
        assert "alarm raised" not in reader.latest.output
        reader.edit_site(r"\{high: .*?\}", re.search(r"limit to `(.*?)`", text)[1])
        await reader.type("kill -HUP $!")
        before, after = re.search(r"^    (hub1: .*?)-\d+\.\d( .*)$", text, re.M).groups()
        await reader.latest.prints(before)
        await reader.latest.prints(after)
