"""The examples of the mapping pages, as they stand there, read with net-snmp, mbpoll and NUT."""

import contextlib
import json
import re
import signal
import urllib.request

import pytest

from tests.interop.test_sec import PRIVATE, UPS, device, nut, on_a_pty, walk
from tests.interop.test_snmp_traps import snmptrapd
from tests.support.examples import blocks, write_examples
from tests.support.programs import TRANSLATOR, agent, eventually, free_port, mbpoll, need, run
from translator.config.site import load_site
from translator.export.catalog import EXPORTS
from translator.protocols.registry import PROTOCOLS

pytestmark = pytest.mark.real_time

ACME = "1.3.6.1.4.1.32473"
APC = "1.3.6.1.4.1.318"
HOLDING, INPUT, COIL, DISCRETE = "4", "3", "0", "1"


@contextlib.asynccontextmanager
async def site(folder, mappings, phases=1, more="", keys=None, **sections):
    """Devices ups1, ups2 ... with these mappings. The result has their simulated `units`."""
    write_examples(folder)
    async with contextlib.AsyncExitStack() as stack:
        units, lines = [], []
        for number, mapping in enumerate(mappings, start=1):
            (ports := folder / f"port{number}").mkdir()
            simulator, link = await stack.enter_async_context(on_a_pty(ports, phases=phases))
            units.append(simulator)
            lines.append(device(f"ups{number}", link, mapping, id=number, **(keys or {})))
        names = [f"ups{number}" for number in range(1, len(units) + 1)]
        running = agent(folder, more + "".join(lines), online=names, **sections)
        gateway = await stack.enter_async_context(running)
        gateway.units = units
        yield gateway


def reader(gateway, unit, *request):
    return lambda: mbpoll(gateway.modbus_port, unit, *request)


async def test_moving_adding_showing_and_importing(tmp_path):
    write_examples(tmp_path)
    (tmp_path / "points.csv").write_text(blocks("import.md", "csv")[0])
    for name, *command in (("points", "import", "points.csv"), ("resolved", "show", "moved.yaml")):
        result = await run(TRANSLATOR, *command, cwd=tmp_path)
        assert (result.code, result.err) == (0, "")
        (tmp_path / f"{name}.yaml").write_text(result.out)
    mappings = ["moved.yaml", "resolved.yaml", "more.yaml", "points.yaml"]
    async with site(tmp_path, mappings) as gateway:
        assert "warning" not in gateway.output
        assert await reader(gateway, 3, 5010, 1, "4:float", "-B")() == [54.5]
        assert await reader(gateway, 3, 208)() == [545]
        assert await reader(gateway, 4, 0, 3)() == [545, 100, 2]
        assert await reader(gateway, 4, 3, 1, "4:float", "-B")() == [77]
        assert await reader(gateway, 4, 0, 1, COIL)() == [0]
        assert await walk(gateway, f"{PRIVATE}.100", "ups4") == {"1.0": "100"}
        for unit in (1, 2):
            assert await reader(gateway, unit, 5000)() == [0]
            gateway.units[unit - 1].ups.run_low()
        for unit in (1, 2):
            await eventually(reader(gateway, unit, 5000), [1])
            assert (await walk(gateway, f"{UPS}.2", f"ups{unit}"))["1.0"] == "3"
            alarms = await walk(gateway, f"{UPS}.6.2.1.2", f"ups{unit}")
            assert f".{UPS}.6.3.3" in alarms.values()
        assert await reader(gateway, 1, 200, 2)() == [0, 0xFFFF]
        assert "Illegal data address" in await reader(gateway, 1, 201)()


async def test_computed_fields_are_fields_like_any_other(tmp_path):
    limits = {"limits": "{total.power: {high: 50, unit: kW}}"}
    async with site(tmp_path, ["totals.yaml"], phases=3, keys=limits) as gateway:
        phases = [(await reader(gateway, 1, at, 1, "4:int", "-B")())[0] for at in (424, 444, 464)]
        assert min(phases) > 0
        assert await reader(gateway, 1, 6000, 1, "4:int", "-B")() == [sum(phases)]
        assert await reader(gateway, 1, 6002, 2)() == [42, 3]
        assert await reader(gateway, 1, 100, 1, COIL)() == [0]
        served = await walk(gateway, f"{PRIVATE}.100")
        assert served == {"1.0": str(sum(phases)), "2.0": "42", "3.0": "on_line"}
        gateway.units[0].ups.fail_mains()
        await eventually(reader(gateway, 1, 6003), [1])
        assert await reader(gateway, 1, 100, 1, COIL)() == [1]

        def get(path):
            with urllib.request.urlopen(f"http://127.0.0.1:{gateway.http_port}/{path}") as reply:
                return reply.read().decode()

        fields = {each["name"]: each for each in json.loads(get("api/devices/ups1"))["fields"]}
        assert fields["status"]["text"] == "on_battery"
        assert fields["total.power.limit"]["text"] == "normal"
        assert re.search(rf"total.power.* {sum(phases)}", get("metrics"))
    loaded, _ = load_site(gateway.site, PROTOCOLS)
    for kind in ("registers", "mib", "zabbix", "librenms"):
        assert re.search("(?i)total.?power", "".join(EXPORTS[kind](loaded).values())), kind


async def test_ten_devices_in_one_unit(tmp_path):
    hall = "  hall: {id: 100, mapping: overview.yaml}\n"
    writers = {
        "snmp_keys": "  communities: [{name: public, access: write}]",
        "modbus_keys": "  write_from: [127.0.0.1]",
    }
    keys = {"stale_after": "4s", "poll": "1s"}
    async with site(tmp_path, ["sec-ups"] * 10, more=hall, keys=keys, **writers) as gateway:
        assert await reader(gateway, 100, 0, 40)() == [1, 0, 100, 30] * 10
        (one,) = await reader(gateway, 1, 424, 1, "4:int", "-B")()
        assert await walk(gateway, f"{PRIVATE}.100", "hall") == {"1.0": str(10 * one)}
        write = ["-1", "-p", gateway.modbus_port, "-a", 100, "-0", "-r", 1, "127.0.0.1", 1]
        assert "Illegal data address" in (await run("mbpoll", *write)).err
        where = ["-v2c", "-c", "public@hall", f"127.0.0.1:{gateway.snmp_port}"]
        assert "notWritable" in (await run("snmpset", *where, f"{PRIVATE}.100.1.0", "i", 1)).err
        gateway.units[6].ups.fail_mains()
        gateway.units[9].silent.add(1)
        await eventually(reader(gateway, 100, 25), [1])
        await eventually(reader(gateway, 100, 36, 4), [0, 0xFFFF, 0x8000, 0x8000])
        gateway.process.send_signal(signal.SIGHUP)
        await gateway.prints("reloaded")
        assert await reader(gateway, 100, 32, 5)() == [1, 0, 100, 30, 0]
        assert await reader(gateway, 100, 9900, 2)() == [1, 0]
        assert await walk(gateway, f"{PRIVATE}.100", "hall") == {}


async def test_a_card_by_its_mib_and_one_by_its_manual(tmp_path):
    port = free_port()
    notify = f"  notify: [{{to: '127.0.0.1:{port}', community: traps, version: 1, kinds: mapping}}]"
    async with (
        snmptrapd(tmp_path, port) as trapd,
        site(tmp_path, ["acme.yaml", "card.yaml"], snmp_keys=notify) as gateway,
    ):
        where = ["-v1", "-c", "public@ups1", "-On", f"127.0.0.1:{gateway.snmp_port}"]
        assert (await run("snmpwalk", *where, ACME)).out.splitlines()[:3] == [
            f".{ACME}.1.1.0 = INTEGER: 2",
            f".{ACME}.1.2.0 = Gauge32: 100",
            f".{ACME}.1.3.0 = Timeticks: (180000) 0:30:00.00",
        ]
        assert list(await walk(gateway, f"{ACME}.1.4.1.2")) == ["1"]
        assert (await walk(gateway, "1.3.6.1.2.1.1"))["2.0"] == f".{ACME}.1"
        assert await reader(gateway, 2, 12, 2, INPUT)() == [545, 100]
        assert await reader(gateway, 2, 12, 2, HOLDING)() == [230, 0]
        assert await reader(gateway, 2, 100, 1, "4:float", "-B")() == [77]
        assert ACME not in trapd.output
        for unit in gateway.units:
            unit.ups.fail_mains()
        await trapd.prints(f".{ACME} 6 .1|.{ACME}.1.1.0 = INTEGER: 3\t.{ACME}.1.2.0 = Gauge32: ")
        await eventually(reader(gateway, 2, 19, 1, DISCRETE), [1])
        assert await reader(gateway, 2, 19, 1, COIL)() == [0]
        gateway.units[0].ups.restore_mains()
        await trapd.prints(f'.{ACME} 6 .2|.{ACME}.1.5.0 = STRING: "The mains is back"')


@pytest.mark.parametrize("phases", [1, 3])
async def test_nut_takes_sec_ups_apc_for_an_apc_card(tmp_path, phases):
    need("snmp-ups", "nut-snmp")
    port = free_port()
    notify = f"  notify: [{{to: '127.0.0.1:{port}', community: traps, kinds: mapping}}]"
    async with (
        snmptrapd(tmp_path, port) as trapd,
        site(tmp_path, ["sec-ups-apc"], phases=phases, snmp_keys=notify) as gateway,
    ):

        async def variables():
            port = f"port=127.0.0.1:{gateway.snmp_port}"
            return await nut(tmp_path, "snmp-ups", port, "community=public@ups1")

        async def status():
            return set((await variables())["ups.status"].split())

        seen = await variables()
        assert seen["driver.version.data"].startswith("apcc")
        assert (seen["ups.mfr"], seen["ups.status"]) == ("APC", "OL")
        numbers = ("battery.charge", "battery.runtime", "ups.temperature", "output.phases")
        assert [float(seen[name]) for name in numbers] == [100, 1800, 25, phases]
        assert 220 < float(seen["input.voltage" if phases == 1 else "input.L3-L1.voltage"]) < 240
        assert APC not in trapd.output
        gateway.units[0].ups.run_low()
        await eventually(status, {"OB", "LB"})
        for number in (5, 7):
            await trapd.prints(f"OID: .{APC}.0.{number}\t.{APC}.2.3.3.0 = STRING: ")
