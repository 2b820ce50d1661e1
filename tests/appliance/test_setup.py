"""`translator setup`, in a real terminal and without one. It probes only our own ptys and ports."""

import asyncio
import contextlib
import os
import re
import signal
import subprocess

import pytest
from typer.testing import CliRunner

from tests.support.programs import TRANSLATOR, background, eventually, free_port, mbpoll, run, snmp
from translator.appliance.new_site import free_id
from translator.appliance.serial_ports import serial_ports
from translator.cli.main import app
from translator.config.site import load_site
from translator.protocols.registry import PROTOCOLS

pytestmark = pytest.mark.real_time
BATTERY_VOLTAGE = "1.3.6.1.2.1.33.1.2.5.0"


class Terminal:
    """A program whose controlling terminal is a pty."""

    def __init__(self, *arguments):
        self._ours, theirs = os.openpty()
        command = ["setsid", "--ctty", TRANSLATOR, *map(str, arguments)]
        self.process = subprocess.Popen(command, stdin=theirs, stdout=theirs, stderr=theirs)
        os.close(theirs)
        os.set_blocking(self._ours, False)
        self.screen, self._seen = "", 0

    async def shows(self, text):
        async def is_shown():
            with contextlib.suppress(OSError):
                while data := os.read(self._ours, 65536):
                    self.screen += data.decode(errors="replace")
            return text in self.screen[self._seen :] or self.screen

        await eventually(is_shown, True, within=60)
        self._seen = self.screen.index(text, self._seen) + len(text)

    async def answer(self, question, words):
        await self.shows(question)
        os.write(self._ours, words.encode() + b"\n")

    async def status(self):
        return await asyncio.to_thread(self.process.wait, 30)

    def close(self):
        self.process.kill()
        self.process.wait()
        os.close(self._ours)


def plug_in(root, name, target):
    link = root / "dev/serial/by-id" / name
    link.parent.mkdir(parents=True, exist_ok=True)
    link.symlink_to(target)
    return link


def ports():
    return ["--snmp-port", free_port(), "--modbus-port", free_port(), "--http-port", free_port()]


def simulate(protocol, link, *more):
    return background(TRANSLATOR, "simulate", protocol, "--link", link, *more)


async def test_from_a_bare_box_to_a_running_site_and_then_one_more_device(tmp_path):
    site, pdu = tmp_path / "site/site.yaml", f"tcp://127.0.0.1:{free_port()}"
    bystander, its_port = os.openpty()
    os.set_blocking(bystander, False)
    plug_in(tmp_path, "usb-A", os.ttyname(its_port))
    ups = plug_in(tmp_path, "usb-B", tmp_path / "ups")
    async with (
        simulate("sec", f"pty:{tmp_path}/ups") as one,
        simulate("racklink", pdu, "--option", "password=#p w") as other,
    ):
        await one.prints("simulating")
        with contextlib.closing(Terminal("setup", site, "--root", tmp_path, *ports())) as terminal:
            await terminal.shows(f"2  {ups}")
            await terminal.answer("Enter when done", "7")
            await terminal.answer("give a number from the list", "1")
            await terminal.answer("usb-A? [y/N]", "")
            await terminal.answer("Enter when done", "2")
            await terminal.answer("usb-B? [y/N]", "y")
            await terminal.shows("(SEC 3.0 UPS), address 1")
            await terminal.answer("[sec-ups-1]", "hall b")
            await terminal.answer("1 to 32 letters", "hall-b")
            await terminal.answer("Enter when done", "")
            await terminal.answer("this machine alone", "the NMS")
            await terminal.answer("is no address or network", "127.0.0.0/24")
            await terminal.shows(f"Next: translator run {site}")
            assert await terminal.status() == 0
        with pytest.raises(BlockingIOError):
            os.read(bystander, 1)
        assert site.stat().st_mode & 0o777 == 0o600 and f"link: {ups}\n" in site.read_text()
        view, snmp_port = re.search(r"add --v2c -c (\S+) --port (\d+)", terminal.screen).groups()
        modbus_port, unit = re.search(
            r"hall-b: \S+ port (\d+), unit (\d+)", terminal.screen
        ).groups()

        async with background(TRANSLATOR, "run", site) as gateway:
            await gateway.prints("hall-b: online")
            answer = await snmp("snmpget", snmp_port, BATTERY_VOLTAGE, community=view)
            assert answer == {BATTERY_VOLTAGE: "545"}
            assert await mbpoll(modbus_port, unit, 208) == [545]

            site.write_text(before := site.read_text() + "    poll: 5s  # my own comment\n")
            await other.prints("simulating")
            again = Terminal("setup", site, "--root", tmp_path, "--protocol", "racklink")
            with contextlib.closing(again) as terminal:
                await terminal.answer("used by hall-b", "2")
                await terminal.answer("[y/N]", "y")
                await terminal.answer("so it is left alone", pdu)
                await terminal.answer("[y/N]", "y")
                await terminal.answer("Password of Middle Atlantic RackLink PDU: ", "a slip")
                await terminal.shows("It does not work: the PDU rejected the password.")
                await terminal.answer("Password of Middle Atlantic RackLink PDU: ", "#p w")
                await terminal.answer("[racklink-2]", "")
                await terminal.answer("Enter when done", "")
                await terminal.shows("reload the running gateway")
                assert await terminal.status() == 0 and "#p w" not in terminal.screen
    os.close(bystander)
    os.close(its_port)
    assert site.read_text().startswith(before)
    added = load_site(site, PROTOCOLS)[0].devices["racklink-2"]
    assert (added.id, added.polling.password.get_secret_value()) == (2, "#p w")


async def test_ctrl_c_at_a_question_changes_nothing(tmp_path):
    with contextlib.closing(
        Terminal("setup", tmp_path / "site.yaml", "--root", tmp_path)
    ) as terminal:
        await terminal.answer("Enter when done", "\x03")
        await terminal.shows("Aborted")
        assert await terminal.status() != 0
    assert "Traceback" not in terminal.screen and list(tmp_path.iterdir()) == []


async def test_without_a_terminal_it_can_be_run_again_and_prints_no_secret(tmp_path):
    site, link = tmp_path / "site.yaml", f"tcp://127.0.0.1:{free_port()}"
    (tmp_path / "secret").write_text("password\n")
    command = [TRANSLATOR, "setup", site, "--link", link, "--protocol", "racklink", "--name", "pdu"]
    command += ["--read-from", "127.0.0.2", *ports()]
    async with simulate("racklink", link) as simulator:
        await simulator.prints("simulating")
        refused = await run(*command)
        assert (refused.code, site.exists()) == (1, False) and "--password-file" in refused.err
        (tmp_path / "wrong").write_text("a slip\n")
        wrong = await run(*command, "--password-file", tmp_path / "wrong")
        assert (wrong.code, site.exists()) == (1, False) and "rejected the password" in wrong.err
        first = await run(*command, "--password-file", tmp_path / "secret")
        written = site.read_text()
        again = await run(*command)
    assert (first.code, first.err, again.code, site.read_text()) == (0, "", 0, written)
    assert "in the site already, as pdu" in again.out and "COMMUNITY@pdu" in first.out
    for step in ("Send it traps too", f"export librenms {site} ", "an IP address of its own"):
        assert step in first.out
    assert not [key for key in re.findall(r"[0-9a-f]{24}", written) if key in first.out]


@pytest.mark.parametrize(
    ("arguments", "status", "words"),
    [
        ([], 2, "give --link"),
        (["--read-from", "192.0.2.7/24"], 2, "is no address or network"),
        (["--read-from", "192.0.2.7"], 2, "are for a new site"),
        (["--link", "./absent"], 1, "no such port"),
    ],
)
def test_mistakes_change_nothing(tmp_path, monkeypatch, arguments, status, words):
    monkeypatch.chdir(tmp_path)
    (site := tmp_path / "site.yaml").write_text("version: 1\n")
    result = CliRunner().invoke(app, ["setup", str(site), *arguments])
    assert (result.exit_code, words in result.stderr) == (status, True), result.output
    assert (list(tmp_path.iterdir()), site.read_text()) == ([site], "version: 1\n")


def test_ports_are_listed_by_the_name_that_stays(tmp_path):
    dev, ttys = tmp_path / "dev", tmp_path / "sys/class/tty"
    (dev / "serial/by-path").mkdir(parents=True)
    for name in ("ttyS0", "ttyS1", "ttyS2", "ttyUSB0", "ttyUSB1", "tty1", "console"):
        (dev / name).touch()
        (ttys / name).mkdir(parents=True)
    (ttys / "ttyS2/type").write_text("0\n")
    (ttys / "console/active").write_text("tty1 ttyS0\n")
    for number, serial in enumerate(("A5", "")):
        (port := tmp_path / f"sys/usb/{number}/interface").mkdir(parents=True)
        (port.parent / "idVendor").touch()
        (port.parent / "serial").write_text(serial)
        (ttys / f"ttyUSB{number}/device").symlink_to(port)
        plug_in(tmp_path, f"usb-{serial}", dev / f"ttyUSB{number}")
        (dev / f"serial/by-path/socket-{number}").symlink_to(dev / f"ttyUSB{number}")
    assert [(str(path.relative_to(dev)), note) for path, note in serial_ports(tmp_path)] == [
        ("serial/by-id/usb-A5", "ttyUSB0"),
        ("serial/by-path/socket-1", "ttyUSB1; keep it in this socket"),
        ("ttyS0", "this machine's console"),
        ("ttyS1", "built in"),
    ]


def test_the_id_of_a_removed_device_is_given_out_last():
    assert [free_id(taken) for taken in (set(), {1, 5, 900}, {1, 247}, range(249))] == [
        1,
        6,
        2,
        249,
    ]


async def test_run_takes_secrets_from_a_file_also_on_a_reload(tmp_path):
    site, port = tmp_path / "site.yaml", free_port()
    communities = "communities: [{name: !env ITS_COMMUNITY}]"
    site.write_text(f"version: 1\nsnmp: {{listen: '127.0.0.1:{port}', {communities}}}\n")
    (variables := tmp_path / "environment").write_text("ITS_COMMUNITY=hush\n")
    async with background(TRANSLATOR, "run", site, "--env-file", variables) as gateway:
        await gateway.prints("is ready")
        gateway.process.send_signal(signal.SIGHUP)
        await gateway.prints("reloaded")
        assert await snmp("snmpget", port, "1.3.6.1.2.1.1.3.0", community="hush")
