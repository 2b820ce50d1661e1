"""What upsmon and apcupsd conclude from a simulated UPS behind the installed gateway.

All their files are in a scratch folder, and their shutdown commands only touch a file there.
"""

import asyncio
import contextlib
import getpass
import re
from pathlib import Path

import pytest

from tests.interop.test_sec import UPS, device, on_a_pty, snmpset, walk
from tests.snmp.harness import Harness
from tests.support.programs import (
    REPOSITORY,
    TOOLS,
    agent,
    background,
    eventually,
    free_port,
    need,
    run,
)
from tests.support.virtual_time import until

pytestmark = pytest.mark.real_time

USER = getpass.getuser()


def tool(path, package):
    return need(str(TOOLS / path), package)


def script(path, text):
    path.write_text(f"#!/bin/sh\n{text}\n")
    path.chmod(0o755)


def recipe():
    """The command in docs/nut.md that has the UPS switch off."""
    (line,) = re.findall(r"^snmpset .*", (REPOSITORY / "docs/nut.md").read_text(), re.MULTILINE)
    return line


@contextlib.asynccontextmanager
async def nut(folder, gateway):
    """snmp-ups and upsd. Gives a function that reads `ups.status`, and one that starts upsmon."""
    if Path("/run/nut").exists():
        pytest.skip("NUT is in use on this machine, and upsmon would replace its pid file")
    port, driver = free_port(), need("snmp-ups", "nut-snmp")
    upsc, upsmon = tool("bin/upsc", "nut-client"), tool("lib/nut/upsmon", "nut-client")
    files = {
        "ups.conf": f"[ups1]\ndriver = snmp-ups\nport = 127.0.0.1:{gateway.snmp_port}\n"
        "community = public@ups1\npollfreq = 1\npollinterval = 1",
        "upsd.conf": f"LISTEN 127.0.0.1 {port}",
        "upsd.users": "[monitor]\npassword = secret\nupsmon primary",
        "upsmon.conf": f"MONITOR ups1@127.0.0.1:{port} 1 monitor secret primary\n"
        f"SHUTDOWNCMD {folder}/shutdown\nPOWERDOWNFLAG {folder}/killpower\n"
        "POLLFREQ 1\nPOLLFREQALERT 1\nFINALDELAY 0",
    }
    for name, text in files.items():
        (folder / name).write_text(f"{text}\n")
        (folder / name).chmod(0o600)
    # upsmon would write to every terminal.
    script(folder / "wall", "/bin/cat >/dev/null")
    (folder / "snmpset").symlink_to(need("snmpset"))
    switch_off = recipe().replace("192.0.2.5", f"127.0.0.1:{gateway.snmp_port}")
    assert "192." not in switch_off
    script(
        folder / "shutdown", f"{switch_off} >{folder}/snmpset.out 2>&1\n: >{folder}/was-shut-down"
    )
    env = dict.fromkeys(("NUT_STATEPATH", "NUT_ALTPIDPATH", "NUT_CONFPATH"), str(folder))
    env["LD_LIBRARY_PATH"] = str(next(TOOLS.glob("lib/*/libupsclient.so.6")).parent)

    async def status():
        return set((await run(upsc, f"ups1@127.0.0.1:{port}", "ups.status", env=env)).out.split())

    @contextlib.asynccontextmanager
    async def monitor():
        alone = env | {"PATH": str(folder)}
        async with background(upsmon, "-p", "-D", env=alone) as running:
            await running.prints("Logged into UPS")
            yield

    async with background(driver, "-a", "ups1", "-u", USER, "-F", env=env):
        await until((folder / "snmp-ups-ups1").exists)
        async with background(need("upsd", "nut-server"), "-u", USER, "-F", env=env):
            await eventually(status, {"OL"})
            yield status, monitor


async def deep_test_then_low_battery(folder, hide):
    """upsmon runs through a hidden test, and starts after one that is named."""
    keys = "  communities: [{name: public, access: write}, {name: WRITE-COMMUNITY, access: write}]"
    async with on_a_pty(folder) as (simulator, link):
        ups = device("ups1", link, writable="[test.type, ups.timer.shutdown]", hide_deep_test=hide)
        async with (
            agent(folder, ups, snmp_keys=keys, online=["ups1"]) as gateway,
            nut(folder, gateway) as (status, monitor),
            contextlib.AsyncExitStack() as stack,
        ):
            if hide:
                await stack.enter_async_context(monitor())
            deep = (f"{UPS}.7.2.0", "i", 1, f"{UPS}.7.1.0", "o", f"{UPS}.7.7.5")
            assert await snmpset(gateway, "ups1", *deep) == ""

            async def is_calibrating():
                return "CAL" in await status()

            await asyncio.sleep(3 if hide else 0)
            await eventually(is_calibrating, not hide)
            simulator.ups._test_ends = 0  # in place of a minute's wait
            await eventually(status, {"OL"})
            if not hide:
                assert (await walk(gateway, f"{UPS}.7"))["3.0"] == "1"
                await stack.enter_async_context(monitor())
            assert (await walk(gateway, f"{UPS}.8"))["4.0"] == "-1"
            assert not (folder / "was-shut-down").exists()
            simulator.ups.run_low()
            await until((folder / "was-shut-down").exists)
            left = simulator.ups.values()["ups.timer.shutdown"]
            assert 150 < left <= 180, (folder / "snmpset.out").read_text() + gateway.output


async def test_upsmon_shuts_down_after_a_deep_test_and_has_the_ups_switch_off(tmp_path_factory):
    # Side by side, as both mostly wait. A socket's path must be short.
    await asyncio.gather(
        *(deep_test_then_low_battery(tmp_path_factory.mktemp("n"), hide) for hide in (False, True))
    )


@contextlib.asynccontextmanager
async def apcupsd(folder, snmp_port, community):
    """Gives a function that reads its STATUS. Its scripts only note their event in `events`."""
    port, apcaccess = free_port(), tool("sbin/apcaccess", "apcupsd")
    folder.mkdir()
    script(folder / "apccontrol", f'echo "$1" >>{folder}/events')
    (folder / "events").touch()
    lines = [
        "## apcupsd.conf v1.1 ##",
        "UPSCABLE ether",
        "UPSTYPE snmp",
        f"DEVICE 127.0.0.1:{snmp_port}:RFC_NOTRAP:{community}",
        "POLLTIME 1",
        "ONBATTERYDELAY 0",
        *(f"{key} {folder}" for key in ("LOCKFILE", "SCRIPTDIR", "PWRFAILDIR", "NOLOGINDIR")),
        f"EVENTSFILE {folder}/log",
        f"STATFILE {folder}/status",
        "NETSERVER on",
        "NISIP 127.0.0.1",
        f"NISPORT {port}",
    ]
    settings = folder / "apcupsd.conf"
    settings.write_text("\n".join(lines) + "\n")

    async def status():
        result = await run(apcaccess, "-f", settings, "-h", f"127.0.0.1:{port}", "-p", "STATUS")
        return result.out.strip()

    async with background(
        tool("sbin/apcupsd", "apcupsd"), "-b", "-f", settings, "-P", folder / "pid"
    ):
        await eventually(status, "ONLINE")
        yield status


async def test_apcupsd_sees_a_lost_ups_through_a_silent_community_and_then_shuts_down(tmp_path):
    keys = """  communities:
    - {name: public}
    - {name: silent, device: ups1, offline: silent}
    - {name: status, device: ups1, ups_status_only: true}"""
    async with on_a_pty(tmp_path) as (simulator, link):
        ups = device("ups1", link, stale_after="2s", timeout="1s")
        async with (
            agent(tmp_path, ups, snmp_keys=keys, online=["ups1"]) as gateway,
            apcupsd(tmp_path / "silent", gateway.snmp_port, "silent") as silent,
            apcupsd(tmp_path / "status", gateway.snmp_port, "status") as status,
            apcupsd(tmp_path / "usual", gateway.snmp_port, "public@ups1") as misled,
        ):
            simulator.silent.add(1)
            for client in (silent, status):
                await eventually(client, "COMMLOST", within=60)
            assert await misled() == "ONLINE"
            events = [tmp_path / name / "events" for name in ("silent", "status")]
            assert not any("doshutdown" in path.read_text() for path in events)
            simulator.ups.run_low()
            simulator.silent.clear()
            await until(lambda: all("doshutdown" in path.read_text() for path in events))


async def test_an_unknown_measurement_hides_no_power_failure_from_apcupsd(tmp_path):
    communities = [{"name": "status", "ups_status_only": True}]
    async with (
        Harness(listening=True, communities=communities) as rig,
        apcupsd(tmp_path / "status", rig.port, "status@ups") as status,
    ):
        rig["ups"].report({"runtime": None, "source": 1})
        await eventually(status, "ONBATT")
