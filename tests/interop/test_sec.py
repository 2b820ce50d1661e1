"""The gateway and a simulated SEC unit on a pty, read by programs that we did not write."""

import contextlib
import getpass

import pytest

from tests.support.programs import agent, eventually, mbpoll, need, run, snmp
from tests.support.rig import Rig
from tests.support.virtual_time import until
from translator.protocols.sec import PROTOCOL
from translator.protocols.sec.simulator import SecSimulator, SimulatorOptions
from translator.protocols.simulator_ports import serve

pytestmark = pytest.mark.real_time

UPS = "1.3.6.1.2.1.33.1"
PRIVATE = "1.3.6.1.4.1.8072.9999.9999.502"
WRITERS = {
    "snmp_keys": "  communities: [{name: public, access: write}]",
    "modbus_keys": "  write_from: [127.0.0.1]",
}


@contextlib.asynccontextmanager
async def on_a_pty(folder, **options):
    simulator = SecSimulator(SimulatorOptions(lively=False, **options))
    with contextlib.closing(await serve(simulator, f"pty:{folder}/ups")) as port:
        yield simulator, port.link


def device(name, link, mapping="sec-ups", **keys):
    keys = {"id": 1, "mapping": mapping, "link": link, "poll": "500ms", "timeout": "5s", **keys}
    return f"  {name}:\n" + "".join(f"    {key}: {value}\n" for key, value in keys.items())


async def nut(folder, driver, *options):
    """The variables of one run of a NUT driver."""
    paths = dict.fromkeys(("NUT_STATEPATH", "NUT_ALTPIDPATH", "NUT_CONFPATH"), str(folder))
    options = [part for option in options for part in ("-x", option)]
    result = await run(driver, "-s", "t", "-u", getpass.getuser(), "-d", 1, *options, env=paths)
    assert result.code == 0, result.err
    return dict(line.split(": ", 1) for line in result.out.splitlines() if ": " in line)


async def walk(gateway, oid, name="ups1"):
    found = await snmp("snmpbulkwalk", gateway.snmp_port, oid, community=f"public@{name}")
    return {key.removeprefix(f"{oid}."): value for key, value in found.items()}


async def snmpset(gateway, name, *bindings):
    where = f"127.0.0.1:{gateway.snmp_port}"
    options = ["-v2c", "-c", f"public@{name}", "-t", 20, "-r", 0]
    return (await run("snmpset", *options, where, *bindings)).err


@pytest.mark.parametrize("revision", ["3.0", "2.6"])
async def test_a_ups_as_ups_mib_and_modbus(tmp_path, revision):
    async with (
        on_a_pty(tmp_path, phases=3, revision=revision) as (simulator, link),
        agent(tmp_path, device("ups1", link, revision=revision), online=["ups1"]) as gateway,
    ):
        oids = (f"{UPS}.2.5.0", "1.3.6.1.2.1.1.2.0")
        got = await snmp("snmpget", gateway.snmp_port, *oids, community="public@ups1", version="1")
        assert list(got.values()) == ["5448", ".1.3.6.1.2.1.33"]
        expected = {
            "1.2.0": "Simulated UPS 120kVA",
            "2.1.0": "2",
            "2.3.0": "30",
            "2.7.0": "25",
            "3.2.0": "3",
            "3.3.1.2.1": "500",
            "3.3.1.3.3": "233",
            "4.1.0": "3",
            "4.4.1.2.2": "230",
            "4.4.1.3.1": "661",
            "4.4.1.4.1": "13680",
            "4.4.1.5.3": "44",
            "5.3.1.2.2": "232",
            "6.1.0": "0",
            "7.1.0": f".{UPS}.7.7.1",
            "7.3.0": "6",
            "8.1.0": "1",
            "9.2.0": "500",
            "9.8.0": "2",
        }
        objects = await walk(gateway, UPS)
        assert {oid: objects.get(oid) for oid in expected} == expected
        assert await mbpoll(gateway.modbus_port, 1, 206, 3) == [30, 100, 5448]
        assert await mbpoll(gateway.modbus_port, 1, 424, 1, "4:int", "-B") == [13680]

        async def alarms():
            return set((await walk(gateway, f"{UPS}.6.2.1.2")).values())

        simulator.ups.run_low()
        await eventually(alarms, {f".{UPS}.6.3.{number}" for number in (2, 3, 6, 10)})
        assert await mbpoll(gateway.modbus_port, 1, 16, 2, "0") == [0, 1]


async def test_nut_sees_a_mains_failure(tmp_path):
    need("snmp-ups", "nut-snmp")
    async with (
        on_a_pty(tmp_path) as (simulator, link),
        agent(tmp_path, device("ups1", link), online=["ups1"]) as gateway,
    ):

        async def variables():
            port = f"port=127.0.0.1:{gateway.snmp_port}"
            return await nut(tmp_path, "snmp-ups", port, "community=public@ups1")

        async def status():
            return set((await variables())["ups.status"].split())

        seen = await variables()
        assert seen["ups.status"] == "OL"
        numbers = ("battery.voltage", "battery.runtime", "input.voltage", "ups.load")
        assert [float(seen[name]) for name in numbers] == [54.5, 1800, 231, 38]
        assert "2" not in (await walk(gateway, f"{UPS}.3.3.1.3"))
        simulator.ups.run_low()
        await eventually(status, {"OB", "LB"})


async def test_a_silent_units_values_vanish_and_come_back(tmp_path):
    keys = {"stale_after": "4s", "timeout": "1s"}
    async with (
        on_a_pty(tmp_path) as (simulator, link),
        agent(tmp_path, device("ups1", link, **keys), online=["ups1"]) as gateway,
    ):

        async def both():
            return (await walk(gateway, f"{UPS}.2")).get("5.0"), await mbpoll(
                gateway.modbus_port, 1, 208
            )

        await eventually(both, ("545", [545]))
        simulator.silent.add(1)
        await gateway.prints("ups1: offline")
        volts, complaint = await both()
        assert volts is None
        assert "failed to respond" in complaint
        assert {oid.split(".")[0] for oid in await walk(gateway, UPS)} == {"6"}
        simulator.silent.clear()
        await eventually(both, ("545", [545]))


async def test_control_of_a_ups_and_an_auxiliary_unit_on_one_bus(tmp_path):
    async with on_a_pty(tmp_path, aux=2) as (simulator, link):
        devices = device("ups1", link, writable='["*"]')
        devices += device("aux1", link, "sec-aux", id=2, address=2, writable='["*"]')
        async with agent(tmp_path, devices, online=["ups1", "aux1"], **WRITERS) as gateway:
            lock = (await walk(gateway, f"{UPS}.7"))["2.0"]
            test = (f"{UPS}.7.2.0", "i", lock, f"{UPS}.7.1.0", "o", f"{UPS}.7.7.5")
            assert await snmpset(gateway, "ups1", *test) == ""
            assert (await walk(gateway, f"{UPS}.7"))["3.0"] == "5"
            assert "Error" in await snmpset(gateway, "ups1", f"{UPS}.8.2.0", "i", 0)

            assert await snmpset(gateway, "aux1", f"{PRIVATE}.6.1.1.7.3", "i", 4) == ""
            assert await mbpoll(gateway.modbus_port, 2, 0, 4, "0") == [1, 1, 0, 1]
            where = ("-p", gateway.modbus_port, "-a", 2, "-o", 10, "-0", "-r", 2303, "127.0.0.1")
            assert (await run("mbpoll", *where, 1)).code == 0
            states = await walk(gateway, f"{PRIVATE}.6.1.1.3", "aux1")
            assert states == {str(n): "1" for n in range(1, 9)}
            assert await mbpoll(gateway.modbus_port, 2, 1602) == [222]
            assert [frame.data for frame in simulator.commands] == [b"07033", b"23044", b"23041"]


NUT_NUMBERS = {
    "battery.charge": "battery.charge",
    "battery.current": "battery.current",
    "battery.temperature": "battery.temperature",
    "battery.voltage": "battery.voltage",
    "input.frequency": "input.L1.frequency",
    "input.voltage": "input.L1-L.voltage",
    "output.current": "output.L1.current",
    "output.frequency": "output.frequency",
    "output.voltage": "output.L1-L.voltage",
    "ups.load": "output.L1.load",
}


@pytest.mark.parametrize("low", [False, True])
async def test_gamatronic_agrees_with_our_driver(tmp_path, low):
    need("gamatronic", "nut-server")
    async with on_a_pty(tmp_path, revision="2.6", line_ending="cr") as (simulator, link):
        # NUT 2.8.0 copies each reply over itself with strcpy, which garbles a long one and can
        # crash it. So this UPS has few parameters, and every reply is under 32 characters.
        has = {*NUT_NUMBERS.values(), "ups.mfr", "ups.model", "battery.status", "output.source"}
        simulator.ups.lacks = simulator.ups.values().keys() - has
        if low:
            simulator.ups.run_low()
        theirs = await nut(tmp_path, "gamatronic", f"port={link}")
        async with Rig(PROTOCOL, simulator) as rig:
            state = rig.add(options={"revision": "2.6"}, timeout=10.0)
            await until(lambda: state.online)
            ours = dict(state.values)
    assert set(theirs["ups.status"].split()) == ({"OB", "LB"} if low else {"OL"})
    assert (ours["output.source"], ours["battery.status"]) == (low, low)
    assert (theirs["ups.mfr"], theirs["ups.model"]) == (ours["ups.mfr"], ours["ups.model"])
    assert {name: float(theirs[name]) for name in NUT_NUMBERS} == {
        name: ours[field] for name, field in NUT_NUMBERS.items()
    }
