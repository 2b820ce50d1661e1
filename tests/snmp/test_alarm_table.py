"""A device's alarm table and counts, and the shipped UPS's rows."""

import asyncio
import time
from dataclasses import replace

from tests.snmp.harness import Harness, device
from tests.snmp.made_up import PRIVATE, UPS
from translator.config.mapping import load_mapping
from translator.protocols.registry import PROTOCOLS

TABLE, STATUS, TOTAL = f"{PRIVATE}.1.6.1", f"{PRIVATE}.1.3", f"{PRIVATE}.1.1"


async def rows(rig, name):
    cells = await rig.walk(f"public@{name}", TABLE)
    indexes = [rest[2:] for rest in cells if rest.startswith("2.")]
    return {n: [cells[f"{column}.{n}"] for column in range(2, 7)] for n in indexes}


async def counts(rig, name):
    status = await rig.walk(f"public@{name}", STATUS)
    return status.get("8.0"), status["16.0"], (await rig.walk("public", TOTAL)).get("5.0")


async def test_a_row_stays_until_a_reading_ends_its_alarm():
    async with Harness(device("pdu", 7, stale_after=15)) as rig:
        assert (await rows(rig, "pdu"), await counts(rig, "pdu")) == ({}, (0, 0, 0))
        rig["pdu"].report({"breaker": 1})
        ((index, row),) = (await rows(rig, "pdu")).items()
        assert row == ["breaker", "breaker is hot", 2, row[3], 1] and 0 <= time.time() - row[3] < 60
        assert await counts(rig, "pdu") == (1, 0, 1)
        rig["pdu"].report({"breaker": None})
        assert await counts(rig, "pdu") == (None, 1, None)
        for _ in range(2):
            assert await rows(rig, "pdu") == {index: [*row[:4], 2]}
            await asyncio.sleep(20)
            await rig.reload(restarting=["pdu"])
        rig.bring_online("pdu", breaker=0)
        assert (await rows(rig, "pdu"), await counts(rig, "pdu")) == ({}, (0, 0, 0))


async def test_a_ups_serves_no_zero_while_an_alarm_is_unknown_and_heat_is_temp_bad():
    mapping = load_mapping("sec-ups", PROTOCOLS)[0]
    ups = replace(device("ups", 1), protocol=PROTOCOLS["sec"], mapping=mapping)
    async with Harness(ups, online=False) as rig:
        rig["ups"].report({"output.source": 0, "alarm.epo": None})
        rig["ups"].complete()
        assert await rig.walk("public@ups", f"{UPS}.6") == {}
        rig["ups"].report({"alarm.epo": 0})
        assert await rig.walk("public@ups", f"{UPS}.6") == {"1.0": 0}
        rig["ups"].report({"alarm.inverter_temperature": 1})
        group = await rig.walk("public@ups", f"{UPS}.6")
        assert group["1.0"] == 2 and {f"{UPS}.6.3.5", f"{PRIVATE}.2.99.633"} < set(group.values())
        for source, told in ((1, ["On battery", 1]), (7, ["Nothing feeds the load", 2])):
            rig["ups"].report({"output.source": source})
            assert told in [row[1:3] for row in (await rows(rig, "ups")).values()]
