"""GET, GETNEXT and GETBULK."""

import asyncio

import pytest

from tests.snmp import wire
from tests.snmp.harness import Harness, device
from tests.snmp.made_up import PRIVATE, STRIP, SYS_DESCR, SYS_NAME, SYS_UP_TIME, UPS, oid
from translator import __version__
from translator.snmp.reads import MAX_BULK_BYTES

TEMPERATURE, ENERGY, VOLTAGE = (f"{STRIP}.1.{arc}.0" for arc in (2, 3, 4))
LAST = f"{STRIP}.2.1.3.1"
both_paths = pytest.mark.parametrize("slow", [False, True], ids=["fast", "pysnmp"])


async def test_a_walk_gives_each_known_value_in_its_type():
    async with Harness() as rig:
        assert await rig.walk("public@pdu", STRIP) == {
            "1.1.0": "Strip 3",
            "1.2.0": -128,
            "1.3.0": 2**40,
            "1.4.0": 230,
            "1.5.0": "192.0.2.7",
            "1.6.0": 5,
            "1.7.0": 100,
            "1.8.0": 0,
            "2.1.2.1": 1,
            "2.1.2.2": 2,
            "2.1.2.130": 1,
            "2.1.3.1": "Kühlung",
        }


@pytest.mark.parametrize("community", ["public", "public@ups", "public@pdu"])
async def test_walks_ascend_and_agree_with_get(community):
    async with Harness() as rig:
        walked = {f"1.3.{rest}": value for rest, value in (await rig.walk(community)).items()}
        assert list(walked) == sorted(walked, key=oid)
        following = await rig.ask("next", community, *list(walked)[:-1])
        assert [name for name, _ in following.varbinds] == list(walked)[1:]
        walked.pop(f"{PRIVATE}.1.1.8.0", "the count of requests, which these raise")
        walked.pop("1.3.6.1.2.1.11.1.0", "and that of packets")
        assert dict((await rig.ask("get", community, *walked)).varbinds) == walked


async def test_values_follow_the_store():
    async with Harness() as rig:
        await rig.walk("public@pdu")
        rig["pdu"].report({"temperature": 4.05, "voltage.rms": None, "outlet.3.state": 0})
        rig["pdu"].withdraw(["outlet.2.state"])
        walked = await rig.walk("public@pdu", STRIP)
        assert (walked["1.2.0"], walked["2.1.2.3"]) == (41, 2)
        assert not {"1.4.0", "2.1.2.2"} & set(walked)
        rig["pdu"].report({"voltage.rms": 231, "outlet.2.state": 1})
        walked = await rig.walk("public@pdu", STRIP)
        assert (walked["1.4.0"], walked["2.1.2.2"]) == (231, 1)


@pytest.mark.parametrize(
    ("field", "value", "rest"),
    [
        ("voltage.rms", -1, "1.4.0"),
        ("temperature", 1e9, "1.2.0"),
        ("temperature", float("nan"), "1.2.0"),
        ("address", "dhcp", "1.5.0"),
        ("outlet.1.state", 7, "2.1.2.1"),
    ],
)
async def test_a_value_that_its_type_cannot_hold_is_absent(field, value, rest):
    async with Harness() as rig:
        rig["pdu"].report({field: value})
        assert await rig.get("public@pdu", f"{STRIP}.{rest}") == "NoSuchInstance"


@both_paths
async def test_absent_objects_and_instances(slow):
    async with Harness() as rig:
        names = [f"{STRIP}.2.1.2.9", f"{STRIP}.2.1.2.999", f"{STRIP}.1.2", f"{STRIP}.9.0", "0.0"]
        reply = await rig.ask("get", "public@pdu", *names, slow=slow)
        assert reply.values == ["NoSuchInstance"] * 3 + ["NoSuchObject"] * 2
        reply = await rig.ask("next", "public@pdu", LAST, "2.999", slow=slow)
        assert reply.varbinds == [(LAST, "EndOfMibView"), ("2.999", "EndOfMibView")]


@both_paths
async def test_v1_errors_name_the_variable_and_skip_counter64(slow):
    async with Harness() as rig:
        how = {"version": wire.V1, "slow": slow}
        for kind, missing in (("get", f"{STRIP}.2.1.2.9"), ("get", ENERGY), ("next", LAST)):
            reply = await rig.ask(kind, "public@pdu", SYS_NAME, missing, SYS_NAME, **how)
            assert reply.error == ("noSuchName", 2)
            assert reply.varbinds == [(SYS_NAME, "Null"), (missing, "Null"), (SYS_NAME, "Null")]
        assert (await rig.ask("next", "public@pdu", TEMPERATURE, **how)).varbinds == [
            (VOLTAGE, 230)
        ]


@both_paths
async def test_getbulk_interleaves_and_stops_at_the_end(slow):
    async with Harness() as rig:
        names = (SYS_NAME[:-2], f"{STRIP}.2.1.2.2", f"{STRIP}.2.1.3")
        reply = await rig.ask("bulk", "public@pdu", *names, counts=(1, 50), slow=slow)
        end, name = (LAST, "EndOfMibView"), (LAST, "Kühlung")
        expected = [(SYS_NAME, "pdu"), (f"{STRIP}.2.1.2.130", 1), name, name, end, end, end]
        assert reply.varbinds == expected
        for counts, size in (((0, 0), 0), ((1, 0), 1), ((9, 9), 3)):
            reply = await rig.ask("bulk", "public@pdu", *names, counts=counts, slow=slow)
            assert (reply.status, len(reply.varbinds)) == ("noError", size)


@pytest.mark.parametrize("repetitions", [128, 2**15 - 1, 2**31 - 1])
async def test_the_largest_getbulk_is_shortened(repetitions):
    async with Harness() as rig:
        rig["pdu"].report({f"outlet.{n}.name": "x" * 200 for n in range(1, 201)})
        request = wire.request("bulk", [f"{STRIP}.2.1.3"], "public@pdu", counts=(0, repetitions))
        data = await rig.transact(request)
        assert MAX_BULK_BYTES - 250 < len(data) < MAX_BULK_BYTES + 50
        assert wire.reply(data).status == "noError"


@both_paths
async def test_a_get_that_cannot_fit_is_too_big(slow):
    async with Harness() as rig:
        rig["pdu"].report({"model": "x" * 600})
        names = [f"{STRIP}.1.1.0"] * 128
        assert (await rig.ask("get", "public@pdu", *names, slow=slow))[:3] == ("tooBig", 0, [])
        reply = await rig.ask("get", "public@pdu", *names, version=wire.V1, slow=slow)
        assert (reply.error, reply.values) == (("tooBig", 0), ["Null"] * 128)
        assert (await rig.ask("get", "public@pdu", *names[:100], slow=slow)).status == "noError"


async def test_a_held_up_loop_serves_nothing_stale():
    async with Harness(device("pdu", 1, stale_after=15)) as rig:
        assert await rig.get("public@pdu", TEMPERATURE) == -128
        asyncio.get_running_loop().stand_still(16)
        assert await rig.get("public", f"{PRIVATE}.1.2.1.5.1") == 2
        assert await rig.get("public@pdu", TEMPERATURE) == "NoSuchInstance"
        rig.bring_online("pdu", temperature=3)
        assert await rig.get("public@pdu", TEMPERATURE) == 30
        asyncio.get_running_loop().stand_still(16)
        assert await rig.get("public@pdu", TEMPERATURE) == "NoSuchInstance"


async def test_a_device_that_a_reload_has_stopped_serves_nothing():
    async with Harness() as rig:
        assert await rig.get("public@pdu", TEMPERATURE) == -128
        rig.gateway.store.remove("pdu")
        assert await rig.get("public@pdu", TEMPERATURE) == "NoSuchInstance"


async def test_an_offline_device_keeps_only_its_system_group_status_and_lost_alarm():
    async with Harness(device("ups", 1, stale_after=15)) as rig:
        await rig.walk("public@ups")
        await asyncio.sleep(16)
        kept = ("1.3.6.1.2.1.1.", f"{PRIVATE}.1.3.")
        walked = {f"1.3.{rest}": value for rest, value in (await rig.walk("public@ups")).items()}
        assert {name: value for name, value in walked.items() if not name.startswith(kept)} == {
            f"{UPS}.6.1.0": 1,
            f"{UPS}.6.2.1.2.2": f"{UPS}.6.3.20",
            f"{UPS}.6.2.1.3.2": 1500,
        }
        assert (walked[f"{PRIVATE}.1.3.5.0"], walked[f"{PRIVATE}.1.3.7.0"]) == (2, 16)
        assert f"{PRIVATE}.1.3.8.0" not in walked


@both_paths
async def test_a_silent_device_answers_only_while_online(slow):
    async with Harness(device("pdu", 1, snmp_offline="silent"), online=False) as rig:
        assert await rig.get("public@pdu", SYS_NAME, slow=slow) is None
        assert await rig.get("public", SYS_NAME, slow=slow) == "box"
        rig.bring_online("pdu")
        assert await rig.get("public@pdu", SYS_NAME, slow=slow) == "pdu"


async def test_the_appliance_lists_its_devices():
    async with Harness(online=False) as rig:
        rig.bring_online("pdu", breaker=2)
        rig["ups"].last_error = "no reply"
        rig.gateway.problems["reload"] = "refused:\nline 3"
        scalars = list((await rig.walk("public", f"{PRIVATE}.1.1")).values())
        assert scalars == [__version__, 2, 1, 1, 1, 1, "refused: line 3", 1, 0, 0, 0]
        table = await rig.walk("public", f"{PRIVATE}.1.2.1")
        rows = {n: [table.get(f"{column}.{n}") for column in range(2, 11)] for n in (1, 300)}
        assert rows == {
            1: ["ups", "tower", "tower", 2, 2, None, None, "no reply", 0],
            300: ["pdu", "strip", "strip", 1, 1, 0, 1, "", 1],
        }
        assert await rig.get("public", f"{PRIVATE}.1.2.1.2.2") == "NoSuchInstance"
        reply = await rig.ask("next", "public", f"{PRIVATE}.1.2.1.2.1.5", f"{PRIVATE}.1.2.1.2.300")
        assert reply.values == ["pdu", "tower"]


async def test_a_column_with_many_gaps_is_walked_rightly():
    async with Harness(*(device(f"pdu{n}", n, "pdu") for n in range(1, 601)), online=False) as rig:
        rig.bring_online("pdu400")
        rig.bring_online("pdu600", breaker=1)
        alarms = f"{PRIVATE}.1.2.1.8"
        reply = await rig.ask("next", "public", alarms, f"{alarms}.1", f"{alarms}.400")
        assert reply.varbinds == [(f"{alarms}.400", 0)] * 2 + [(f"{alarms}.600", 1)]
        rig.bring_online("pdu7")
        assert await rig.walk("public", alarms) == {"7": 0, "400": 0, "600": 1}


async def test_devices_of_one_mapping_keep_their_own_values():
    async with Harness(device("pdu1", 1, "pdu"), device("pdu2", 2, "pdu")) as rig:
        views = ("public@pdu1", "public@pdu2")
        assert [await rig.get(view, TEMPERATURE) for view in views] == [-128, -128]
        rig["pdu2"].report({"temperature": 5})
        assert [await rig.get(view, TEMPERATURE) for view in views * 2] == [-128, 50] * 2


async def test_identities():
    async with Harness() as rig:
        views = ("public", "public@pdu", "public@ups")
        assert [
            (await rig.ask("get", v, SYS_DESCR, "1.3.6.1.2.1.1.2.0")).values for v in views
        ] == [
            ["Translator gateway", f"{PRIVATE}.1.5.1"],
            ["Translator strip: A strip", f"{PRIVATE}.1.5.2"],
            ["Translator tower SNMP Agent", "1.3.6.1.2.1.33"],
        ]


async def test_sysuptime_wraps_after_497_days():
    async with Harness() as rig:
        asyncio.get_running_loop().stand_still(2**32 / 100 - 1)
        assert 2**32 - 101 <= await rig.get("public", SYS_UP_TIME) <= 2**32 - 100
        asyncio.get_running_loop().stand_still(3)
        assert 199 <= await rig.get("public@ups", SYS_UP_TIME) <= 200


@both_paths
@pytest.mark.parametrize(
    ("community", "host", "listener", "seen"),
    [
        ("public", "127.0.0.1", None, "box"),
        ("public@ups", "127.0.0.1", None, "ups"),
        ("public@", "127.0.0.1", None, None),
        ("public@nothing", "127.0.0.1", None, None),
        ("Public", "127.0.0.1", None, None),
        ("", "127.0.0.1", None, None),
        ("pdu-only", "127.0.0.1", None, "pdu"),
        ("pdu-only@pdu", "127.0.0.1", None, "pdu"),
        ("pdu-only@ups", "127.0.0.1", None, None),
        ("nearby@ups", "192.0.2.9", None, "ups"),
        ("nearby@ups", "127.0.0.1", None, None),
        ("nearby", "::1", None, None),
        ("public", "127.0.0.1", b"ups", "ups"),
        ("public@pdu", "127.0.0.1", b"ups", None),
        ("pdu-only", "127.0.0.1", b"ups", None),
    ],
)
async def test_who_sees_which_view(community, host, listener, seen, slow):
    async with Harness() as rig:
        how = {"source": (host, 4000), "listener": listener, "slow": slow}
        assert await rig.get(community, SYS_NAME, **how) == seen
        assert rig.counters == {"snmp_requests" if seen else "snmp_auth_failures": 1}


async def test_refusals_are_logged_once_a_minute_without_the_community(caplog):
    async with Harness() as rig:
        for host in range(200):
            rig.send(wire.request("get", [SYS_NAME], f"guess{host}"), source=(f"192.0.2.{host}", 1))
        assert caplog.messages == ["SNMP from 192.0.2.0 refused: unknown community"]


async def test_a_reload_changes_communities_devices_and_settings():
    async with Harness() as rig:
        await rig.walk("public@pdu")
        await rig.reload(device("pdu", 5), communities=[{"name": "new"}], location="Hall B")
        assert await rig.get("public@pdu", SYS_NAME) is None
        assert await rig.get("new@ups", SYS_NAME) is None
        assert await rig.get("new@pdu", "1.3.6.1.2.1.1.6.0") == "Hall B"
        assert await rig.walk("new", f"{PRIVATE}.1.2.1.2") == {"5": "pdu"}
        rig["pdu"].report({"temperature": 1})
        assert await rig.get("new@pdu", TEMPERATURE) == 10
