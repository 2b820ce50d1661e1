"""Clients that repeat themselves, against the whole gateway and a simulated PDU."""

import asyncio
import json

import pytest
from pysnmp.proto.rfc1902 import Integer

from tests.faults.clients.site import OPEN, PDU, Gone, Site
from tests.faults.clients.trial import CYCLE_OID
from tests.snmp import wire
from tests.support.virtual_time import until
from translator.agent import hold_file
from translator.core.writes import repeats
from translator.protocols import racklink
from translator.storage import StateFolder, StorageError

EDGE, STANDBY, OTHER_EDGE, WINDOW, OTHER_WINDOW, BUTTON = (f"127.0.0.{n}" for n in range(1, 7))
WRITE_FROM = f"""[{{address: [{EDGE}, {STANDBY}], actions: edge}}, {WINDOW}, {OTHER_WINDOW},
  {{address: {OTHER_EDGE}, actions: edge}}, {{address: {BUTTON}, actions: every_write}}]"""
CYCLE = 1100
STATE_OID = CYCLE_OID.removesuffix("5.1") + "2.1"

holders = pytest.mark.parametrize("client", [EDGE, WINDOW], ids=["edge", "window"])


def pdu_site(folder, write_from=WRITE_FROM, **options):
    protocol = racklink.PROTOCOL
    return Site(folder, protocol.simulator(protocol.simulator_options(**options)), write_from)


def sets(site):
    return [each.data[:2] for each in site.simulator.commands]


def cycles(site):
    return sets(site).count(b"\x01\x02")


async def scan(site, client, value, times, period=1.0):
    answers = []
    for _ in range(times):
        answers.append(await site.modbus(client, "set", CYCLE, value))
        await asyncio.sleep(period)
    return answers


def slow(site, seconds):
    """Only the replies to commands."""
    count = [len(site.simulator.commands)]

    def carry(data):
        is_new, count[0] = len(site.simulator.commands) > count[0], len(site.simulator.commands)
        return [(seconds * is_new, data)]

    site.cable.to_host = carry


class Manager:
    def __init__(self, site):
        self.site, self.replies = site, []

    def send(self, oid, value, request_id):
        datagram = wire.request(
            "set", [(oid, Integer(value))], "private@pdu", request_id=request_id
        )
        self.site.snmp(("127.0.0.1", 4000), datagram, self.replies)

    async def set(self, *request):
        self.replies.clear()
        self.send(*request)
        await until(lambda: self.replies)
        return wire.reply(self.replies[0]).status


@pytest.mark.parametrize(("client", "expected"), [(EDGE, 1), (WINDOW, 5), (BUTTON, 5)])
async def test_a_write_every_12_seconds(tmp_path, client, expected):
    async with pdu_site(tmp_path) as site:
        assert await scan(site, client, 1, 5, period=12) == ["ok"] * 5
        assert cycles(site) == expected


@pytest.mark.parametrize(("client", "expected"), [(EDGE, 1), (WINDOW, 1), (BUTTON, 4)])
async def test_four_presses_6_seconds_apart(tmp_path, client, expected):
    async with pdu_site(tmp_path) as site:
        assert await scan(site, client, 1, 4, period=6) == ["ok"] * 4
        assert cycles(site) == expected


@holders
async def test_another_value_and_a_zero_each_make_the_next_write_new(tmp_path, client):
    async with pdu_site(tmp_path) as site:
        for value in (1, 1, 2, 2, 1, 0, 0, 1):
            await scan(site, client, value, 1, period=3)
        assert cycles(site) == 4


@holders
@pytest.mark.parametrize("end", ["stop", "kill"])
async def test_a_held_value_outlasts_the_gateway(tmp_path, client, end):
    async with pdu_site(tmp_path) as site:
        await scan(site, client, 1, 3)
        for _ in range(2):
            await getattr(site, end)()
            await asyncio.sleep(3600)
            await site.start()
            assert (await scan(site, client, 1, 15))[-1] == "ok"
        assert cycles(site) == 1


@holders
async def test_a_kill_while_the_command_is_under_way_leaves_it_unknown(tmp_path, client):
    async with pdu_site(tmp_path) as site:
        slow(site, 1.5)
        pressing = asyncio.create_task(scan(site, client, 1, 1))
        await until(lambda: cycles(site), step=0.001)
        await site.kill()
        with pytest.raises(Gone):
            await pressing
        await site.start()
        assert await scan(site, client, 1, 20) == ["0B"] * 20 and cycles(site) == 1
        assert await scan(site, client, 0, 1) + await scan(site, client, 1, 1) == ["ok"] * 2
        assert cycles(site) == 2


@holders
async def test_a_zero_is_on_the_disk_before_it_is_acknowledged(tmp_path, client, monkeypatch):
    save = StateFolder.save

    async def slowly(*arguments):
        await asyncio.sleep(0.5)
        await save(*arguments)

    async with pdu_site(tmp_path) as site:
        monkeypatch.setattr(StateFolder, "save", slowly)
        await scan(site, client, 1, 3)
        await scan(site, client, 0, 1, period=0)
        assert json.loads((tmp_path / "state/held-actions.json").read_text())["devices"] == []


async def test_a_window_that_has_lapsed_is_not_held_after_a_restart(tmp_path):
    async with pdu_site(tmp_path) as site:
        await scan(site, WINDOW, 1, 1, period=11)
        await site.kill()
        await site.start()
        await site.online()
        assert await scan(site, WINDOW, 1, 1) == ["ok"] and cycles(site) == 2


async def test_time_that_the_process_stood_still_does_not_count(tmp_path):
    async with pdu_site(tmp_path) as site:
        await scan(site, WINDOW, 1, 2)
        asyncio.get_running_loop().stand_still(60)
        await asyncio.sleep(1)
        assert (await scan(site, WINDOW, 1, 15))[-1] == "ok" and cycles(site) == 1


@holders
async def test_a_zero_counts_while_the_device_is_offline_and_so_does_a_hold(tmp_path, client):
    async with pdu_site(tmp_path) as site:
        await scan(site, client, 1, 1)
        for value, expected in ((1, 1), (0, 2)):
            site.cable.unplug()
            await scan(site, client, 1, 20)
            assert await scan(site, client, value, 1) == ["0B"]
            site.cable.restore()
            assert (await scan(site, client, 1, 15))[-1] == "ok" and cycles(site) == expected


@holders
async def test_a_write_that_was_not_sent_is_not_held(tmp_path, client):
    async with pdu_site(tmp_path) as site:
        site.cable.unplug()
        assert await scan(site, client, 1, 1) == ["0B"]
        assert "not sent" in site.audit[-1] and "may or may not" not in site.audit[-1]
        site.cable.restore()
        assert (await scan(site, client, 1, 10))[-1] == "ok" and cycles(site) == 1


@pytest.mark.parametrize(("a", "b"), [(EDGE, OTHER_EDGE), (WINDOW, OTHER_WINDOW), (WINDOW, BUTTON)])
async def test_one_clients_zero_does_not_rearm_anothers_action(tmp_path, a, b):
    async with pdu_site(tmp_path) as site:
        for _ in range(20):
            await scan(site, a, 1, 1)
            await scan(site, b, 0, 1)
        assert cycles(site) == 1
        assert await scan(site, b, 1, 1) == ["ok"] and cycles(site) == 2


async def test_a_standby_goes_on_with_what_its_primary_held(tmp_path):
    async with pdu_site(tmp_path, f"{{address: {EDGE}, actions: edge}}") as site:
        await scan(site, EDGE, 1, 2)
        await site.reload(write_from=WRITE_FROM)
        await scan(site, STANDBY, 1, 2)
        assert cycles(site) == 1
        await scan(site, STANDBY, 0, 1)
        await scan(site, EDGE, 1, 1)
        assert cycles(site) == 2


@holders
@pytest.mark.parametrize("is_running", [True, False])
async def test_a_standby_keeps_the_hold_when_its_primary_is_taken_out(tmp_path, client, is_running):
    actions = "edge" if client == EDGE else "window"
    alone = f"{{address: {STANDBY}, actions: {actions}}}"
    async with pdu_site(tmp_path, alone.replace(STANDBY, f"[{client}, {STANDBY}]")) as site:
        await scan(site, client, 1, 2, period=8 if is_running else 1)
        await site.reload(write_from=alone)
        if not is_running:
            await site.kill()
            await site.start()
        assert (await scan(site, STANDBY, 1, 10))[-1] == "ok" and cycles(site) == 1


async def hold_on(site, client, seconds):
    """Write outlet 1's coil twice a second. Gives how it reads after each write."""
    states = []
    for _ in range(2 * seconds):
        assert await site.modbus(client, "set_coils", 0, 1) == "ok"
        await asyncio.sleep(0.5)
        states += await site.modbus(client, "coils", 0, 1)
    return states


@holders
@pytest.mark.parametrize("by", ["itself", "a button", "SNMP"])
async def test_a_coil_that_is_held_on_does_not_cut_a_cycle_short(tmp_path, client, by):
    async with pdu_site(tmp_path) as site:
        await hold_on(site, client, 2)
        if by == "SNMP":
            assert await Manager(site).set(CYCLE_OID, 30, 1) == "noError"
        else:
            await scan(site, client if by == "itself" else BUTTON, 30, 1, period=0)
        assert set((await hold_on(site, client, 25))[4:]) == {0}
        assert (await hold_on(site, client, 15))[-1] == 1
        assert sets(site) == [b"\x01\x01", b"\x01\x02"]
        await site.modbus(BUTTON, "set_coils", 0, 0)
        assert (await hold_on(site, client, 2))[-1] == 1


@pytest.mark.parametrize(("client", "values"), [(BUTTON, [1]), (WINDOW, [1]), (EDGE, [0, 1])])
async def test_a_new_command_ends_a_cycle(tmp_path, client, values):
    async with pdu_site(tmp_path) as site:
        await hold_on(site, WINDOW, 1)
        await hold_on(site, BUTTON, 1)
        await hold_on(site, EDGE, 15)
        await scan(site, EDGE, 600, 1, period=0)
        await hold_on(site, EDGE, 3)
        for value in values:
            assert await site.modbus(client, "set_coils", 0, value) == "ok"
        assert await site.modbus(client, "coils", 0, 1) == [1]


async def test_the_narrowest_entry_decides_and_a_networks_hosts_are_apart(tmp_path):
    write_from = (
        f"[{{address: 127.0.0.0/24, actions: edge}}, {{address: {BUTTON}, actions: every_write}}]"
    )
    async with pdu_site(tmp_path, write_from) as site:
        for client in (EDGE, STANDBY, BUTTON) * 2:
            await scan(site, client, 1, 1, period=2)
        assert cycles(site) == 4


async def test_a_hold_takes_on_a_new_setting(tmp_path):
    async with pdu_site(tmp_path, EDGE) as site:
        await scan(site, EDGE, 1, 1)
        await site.reload(write_from=WRITE_FROM)
        await scan(site, EDGE, 1, 3, period=12)
        assert cycles(site) == 1


@pytest.mark.parametrize(
    "changes",
    [
        {"pdu:": "rack:"},
        {':1"': ':2"'},
        {"pdu:": "rack:", ':1"': ':2"'},
        {"id: 1": "id: 2", ':1"': ':2"'},
    ],
    ids=["name", "link", "name and link", "unit and link"],
)
@pytest.mark.parametrize("is_running", [True, False])
async def test_a_hold_follows_its_device_through_an_edit(tmp_path, changes, is_running):
    devices = PDU % OPEN
    for old, new in changes.items():
        devices = devices.replace(old, new)
    async with pdu_site(tmp_path) as site:
        await scan(site, EDGE, 1, 1)
        if is_running:
            await site.reload("  {}")
            await site.reload(devices)
        else:
            await site.stop()
            site.devices = devices
            await site.start()
        await site.online()
        answer = await site.modbus(EDGE, "set", CYCLE, 1, unit=2 if "id: 1" in changes else 1)
        assert (answer, cycles(site)) == ("ok", 1)


async def test_an_action_under_edge_is_refused_if_its_hold_cannot_be_saved(tmp_path, monkeypatch):
    async def full(*arguments):
        raise StorageError("cannot save it: No space left on device")

    async with pdu_site(tmp_path) as site:
        with monkeypatch.context() as patch:
            patch.setattr(StateFolder, "save", full)
            assert await scan(site, EDGE, 1, 3) == ["06"] * 3 and cycles(site) == 0
            assert "No space left" in site.agent.gateway.problems["hold_file"]
            assert await scan(site, WINDOW, 1, 3) == ["ok"] * 3 and cycles(site) == 1
        assert await scan(site, EDGE, 1, 3) == ["ok"] * 3 and cycles(site) == 2
        assert "hold_file" not in site.agent.gateway.problems


@pytest.mark.parametrize("content", ["", '{"version": 1}', '{"version": 1, "devices": [3]}'])
async def test_after_the_holds_are_lost_a_client_must_write_zero_first(tmp_path, content):
    (tmp_path / "state").mkdir()
    (tmp_path / "state/held-actions.json").write_text(content)
    async with pdu_site(tmp_path) as site:
        assert "held-actions.json is damaged" in site.audit[0]
        assert await scan(site, OTHER_EDGE, 0, 1) + await scan(site, OTHER_EDGE, 1, 1) == ["ok"] * 2
        assert set(await scan(site, EDGE, 1, 10, period=40)) == {"0B"} and cycles(site) == 1
        assert await scan(site, EDGE, 0, 1) + await scan(site, EDGE, 1, 1) == ["ok"] * 2
        assert cycles(site) == 2


async def test_a_value_held_since_before_a_restore_fires_nothing(tmp_path):
    (tmp_path / "state").mkdir()
    (tmp_path / "state/held-actions.json").write_text(json.dumps(hold_file.AFTER_RESTORE))
    async with pdu_site(tmp_path) as site:  # a trial on the bench
        await scan(site, OTHER_EDGE, 1, 1)
        assert cycles(site) == 0
    async with pdu_site(tmp_path) as site:
        await asyncio.sleep(400)  # until the cable is plugged in
        assert set(await scan(site, EDGE, 1, 10, period=40)) == {"0B"} and cycles(site) == 0
        assert await scan(site, EDGE, 0, 1) + await scan(site, EDGE, 1, 1) == ["ok"] * 2
        assert await scan(site, WINDOW, 1, 1) == ["0B"]  # a client that comes later still
        assert cycles(site) == 1
    assert "restored" not in (tmp_path / "state/held-actions.json").read_text()


async def test_beyond_the_limit_of_holds_a_new_action_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(repeats, "MAX_HELD_ACTIONS", 1)
    async with pdu_site(tmp_path) as site:
        assert await scan(site, EDGE, 1, 1) + await scan(site, OTHER_EDGE, 1, 1) == ["ok", "06"]
        assert await scan(site, EDGE, 1, 1) == ["ok"] and cycles(site) == 1


async def test_a_coil_held_on_in_emergency_power_off_backs_off(tmp_path):
    async with pdu_site(tmp_path) as site:
        await site.reload(PDU % 'writable: ["outlet.*", epo]')
        assert await site.modbus(BUTTON, "set", 100, 1) == "ok"
        site.simulator.commands.clear()
        answers = []
        for _ in range(150):
            answers.append(await site.modbus(EDGE, "set_coils", 0, 1))
            await asyncio.sleep(0.1)
        assert answers == ["04"] * 150
        assert 2 <= len(sets(site)) <= 4 and len(site.audit) <= 4
        assert await site.modbus(BUTTON, "set", 100, 0) == "ok"
        assert await site.modbus(EDGE, "set_coils", 0, 1) == "ok"


@pytest.mark.parametrize("count", [8, 16])
async def test_coils_written_back_leave_fixed_unsupported_and_cycling_outlets_alone(
    tmp_path, count
):
    async with pdu_site(tmp_path, always_on=[1]) as site:
        assert await site.modbus(BUTTON, "set", CYCLE + 1, 30) == "ok"
        await asyncio.sleep(3)
        coils = await site.modbus(EDGE, "coils", 0, count)
        assert coils[:3] == [1, 0, 1]
        site.simulator.commands.clear()
        coils[2] = 0
        assert await site.modbus(EDGE, "set_coils", 0, *coils) == "ok"
        assert b"\x03\x00" in sets(site) and {each[0] for each in sets(site)} <= set(range(3, 9))
        assert await site.modbus(EDGE, "set_coils", 0, 0, *coils[1:]) == "04"


async def test_off_on_off_with_one_request_id_is_carried_out(tmp_path):
    async with pdu_site(tmp_path) as site:
        manager = Manager(site)
        for value in (2, 1, 2):
            assert await manager.set(STATE_OID, value, 7) == "noError"
        assert sets(site) == [b"\x01\x00", b"\x01\x01", b"\x01\x00"]
        for value in (1, 2, 1):
            manager.send(STATE_OID, value, 7)
        await asyncio.sleep(3)
        assert sets(site)[3:] == [b"\x01\x01", b"\x01\x00", b"\x01\x01"]


async def test_the_same_set_is_carried_out_again_only_if_another_client_has_undone_it(tmp_path):
    async with pdu_site(tmp_path) as site:
        manager = Manager(site)
        assert [await manager.set(STATE_OID, 2, 7) for _ in range(2)] == ["noError"] * 2
        await site.modbus(BUTTON, "set_coils", 0, 1)
        assert await manager.set(STATE_OID, 2, 7) == "noError"
        assert sets(site) == [b"\x01\x00", b"\x01\x01", b"\x01\x00"]


async def test_a_late_copy_of_an_earlier_set_does_not_undo_a_later_one(tmp_path):
    async with pdu_site(tmp_path) as site:
        manager = Manager(site)
        for value, request_id in ((2, 1), (1, 2), (2, 1)):
            assert await manager.set(STATE_OID, value, request_id) == "noError"
        assert sets(site) == [b"\x01\x00", b"\x01\x01"]


@pytest.mark.parametrize("oid", [CYCLE_OID, STATE_OID])
async def test_a_retry_with_a_new_request_id_joins_the_set_under_way(tmp_path, oid):
    async with pdu_site(tmp_path) as site:
        slow(site, 1.5)
        manager = Manager(site)
        for request_id in (1, 2, 3):
            manager.send(oid, 2, request_id)
            await asyncio.sleep(0.5)
        await asyncio.sleep(3)
        assert [wire.reply(each).status for each in manager.replies] == ["noError"] * 3
        assert await manager.set(oid, 2, 2) == "noError" and len(sets(site)) == 1
        assert await manager.set(oid, 2, 4) == "noError" and len(sets(site)) == 2


@pytest.mark.parametrize("end", ["stop", "kill"])
async def test_a_retry_across_a_restart_is_not_carried_out(tmp_path, end):
    async with pdu_site(tmp_path) as site:
        slow(site, 1.5)
        manager = Manager(site)
        manager.send(CYCLE_OID, 2, 1)
        await until(lambda: cycles(site))
        await getattr(site, end)()
        await site.start()
        await site.online()
        assert (await manager.set(CYCLE_OID, 2, 1), cycles(site)) == ("commitFailed", 1)
        await asyncio.sleep(repeats.RETRIES_AFTER_RESTART_S + 1)
        assert (await manager.set(CYCLE_OID, 2, 2), cycles(site)) == ("noError", 2)
