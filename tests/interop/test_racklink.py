"""Each RackLink series through the real agent, to net-snmp and mbpoll."""

import contextlib

import pytest

from tests.protocols.racklink.support import MODELS, simulator
from tests.support.programs import TRANSLATOR, agent, eventually, mbpoll, run, snmp
from translator.core.mapping import DEFAULT_ENTERPRISE, dotted
from translator.protocols.racklink.codec import Command, Frame, Sub
from translator.protocols.simulator_ports import serve

pytestmark = pytest.mark.real_time

ROOT = dotted((*DEFAULT_ENTERPRISE, 3))
TCP = "tcp://127.0.0.1:0"


@contextlib.asynccontextmanager
async def served(link, **options):
    pdu = simulator(**options)
    with contextlib.closing(pdu), contextlib.closing(await serve(pdu, link)) as port:
        pdu.link = port.link
        yield pdu


def device(name, number, pdu, more=""):
    keys = f'id: {number}, mapping: racklink, link: "{pdu.link}", password: password, timeout: 10s'
    return f"  {name}: {{{keys}, {more}}}\n"


async def walk(running, name, under=""):
    found = await snmp("snmpbulkwalk", running.snmp_port, ROOT + under, community=f"public@{name}")
    return {oid.removeprefix(f"{ROOT}."): value for oid, value in found.items()}


@pytest.mark.parametrize("transport", ["tcp", "pty"])
async def test_every_series_is_read(tmp_path, transport):
    async with contextlib.AsyncExitStack() as stack:
        devices = ""
        for unit, (model, outlets) in enumerate(zip(MODELS, (4, 8, 16), strict=True), 1):
            link = TCP if transport == "tcp" else f"pty:{tmp_path / model}"
            pdu = await stack.enter_async_context(served(link, model=model, outlets=outlets))
            pdu.pdu.switch(2, False)
            devices += device(model, unit, pdu)
        running = await stack.enter_async_context(agent(tmp_path, devices, online=MODELS))
        port = running.modbus_port
        for unit, (model, outlets) in enumerate(zip(MODELS, (4, 8, 16), strict=True), 1):
            tree = await walk(running, model)
            states = [value for oid, value in tree.items() if oid.startswith("1.1.2.")]
            assert states == ["1", "2", *["1"] * (outlets - 2)]
            assert (tree["1.1.3.3"], tree["9.2.0"]) == ("Media server", str(unit))
            assert await mbpoll(port, unit, 0, outlets, "0") == [1, 0, *[1] * (outlets - 2)]
            readings = await mbpoll(port, unit, 0, 9, "4:hex")
            if model == "select":
                assert "3.1.0" not in tree and readings[0] == 0xFFFF
                continue
            assert [tree[f"3.{k}.0"] for k in (1, 6, 7, 8)] == ["120", "90", "102001", "250"]
            assert readings[:3] == [120, 170, 5 * (outlets - 1)]
            assert readings[5:] == [90, *divmod(102001, 65536), 250]


async def test_switching_from_both_sides_and_at_the_panel(tmp_path):
    snmp_keys = "  communities: [{name: public}, {name: rw, access: write, device: pdu}]"
    async with (
        served(TCP) as pdu,
        agent(
            tmp_path,
            device("pdu", 1, pdu, 'poll: 1h, writable: ["*"]'),
            snmp_keys=snmp_keys,
            modbus_keys="  write_from: [127.0.0.1]",
            online=["pdu"],
        ) as running,
    ):
        port = running.modbus_port
        pdu.pdu.switch(4, False)
        await eventually(lambda: mbpoll(port, 1, 0, 4, "0"), [1, 1, 1, 0])

        await snmp("snmpset", running.snmp_port, f"{ROOT}.1.1.2.1", "i", "2", community="rw")
        assert await mbpoll(port, 1, 0, 1, "0") == [0]
        coil = ["-p", port, "-a", 1, "-0", "-r", 1, "-t", 0, "-o", 10, "127.0.0.1", 0]
        assert (await run("mbpoll", *coil)).code == 0
        assert (await walk(running, "pdu", ".1.1.2"))["1.1.2.2"] == "2"

        where = ["-v2c", "-c", "rw", "-t", 10, f"127.0.0.1:{running.snmp_port}"]
        epo = await run("snmpset", *where, f"{ROOT}.4.1.0", "i", 1)
        assert "notWritable" in epo.err
        assert list(pdu.commands) == [
            Frame(Command.OUTLET, Sub.SET, b"%c\x000000" % outlet) for outlet in (1, 2)
        ]

        pdu.pdu.add_log_entry(1)
        await running.prints("log: over voltage")


async def test_discover_finds_it_without_a_login(tmp_path):
    async with served(f"pty:{tmp_path / 'pdu'}") as pdu:
        found = await run(
            TRANSLATOR, "discover", pdu.link, "--protocol", "racklink", "--timeout", "10s"
        )
        assert "mapping: racklink" in found.out and "password:" in found.out
        assert (pdu.logins, list(pdu.commands)) == (0, [])
