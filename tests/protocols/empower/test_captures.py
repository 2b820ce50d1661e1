"""Every transaction in the maker's document, through the real driver."""

import asyncio
import contextlib

import pytest

from tests.protocols.empower.bench import requests
from tests.protocols.empower.captures import PAIRS, Playback
from tests.support.rig import Rig
from tests.support.virtual_time import until
from translator.protocols.empower import PROTOCOL
from translator.protocols.empower.codec import Code

pytestmark = pytest.mark.parametrize("echo", [False, True])


@contextlib.asynccontextmanager
async def played_back(echo, *preferred):
    device = Playback(asyncio.get_running_loop().call_later, *preferred)
    async with Rig(PROTOCOL, device, baud=115200, echo=echo) as rig:
        state = rig.add()
        await until(lambda: state.online)
        yield rig, state


def flags(level, side, value):
    sources = ["temperature", *(f"adc.{n}" for n in range(1, 13))]
    return {f"{level}.{source}.{side}": value for source in sources}


def numbered(prefix, words):
    return {f"{prefix}.{n}": int(word, 16) for n, word in enumerate(words.split(), 1)}


READS = {
    # Get status is the sign of life: its current, 1FFF, must not be served.
    "status": {"current": 0, "temperature": 32},
    "status, 29 degrees": {"current": 0, "temperature": 32},
    "temperature": {"temperature": 32},
    "current": {"current": 0},
    "voltage": {"supply_voltage": 0},
    "attenuation": {"attenuation": 8.5},
    "attenuation, none": {"attenuation": 0},
    "alarms": {
        "alarm.current_limit": 1,
        "alarm.negative_supply": 1,
        "bias": 0,
        "alarm.state_mask": 3,
        "alarm.high_mask": 0x1FFF,
        "warning.high_mask": 0x1FFF,
        "alarm.low_mask": 0,
        "warning.low_mask": 0,
        **flags("alarm", "high", 1),
        **flags("warning", "high", 1),
        **flags("alarm", "low", 0),
        **flags("warning", "low", 0),
    },
    "identity": {
        "manufacturer": "EMPOWER RF SYSTEMS INC.",
        "model": "BBM2E3KLO",
        "sku": "1163",
        "options": "",
        "manufacture_date": "1235",
        "serial": "0032",
        "hardware_revision": "F",
        "firmware": "01.00000",
        "test_station": "000A 1",
        "pvt_revision": "",
        "module_type": 0,
        "identity_block": PAIRS["identity"][1][5:-2].hex().upper(),
    },
    "log": {
        "log.alarm.state_mask": 0x22,
        "log.attenuator": 8,
        "log.attenuation": 0,
        "log.multiplexer": 1,
        "log.temperature": 31,
        **numbered("log.dac", "08A2 0898 09BF 0A00 0000 0000 0B54 065C"),
        **numbered("log.adc", "15B3 0507 15B3 15B3 00B9 00BE 00B6 15B3 15B3 02EF 15B3 15B3"),
        "log.alarm.high_mask": 0,
        "log.alarm.low_mask": 2,
        "log.warning.high_mask": 0,
        "log.warning.low_mask": 2,
        "log.current_limit_errors": 0,
        "log.shutdown_errors": 0,
        "log.timestamp": 0x351F,
    },
}
WRITES = {
    "set address": ("set_address", 1),
    "reset": ("reset", "reset"),
    "power up": ("power_up_bias", "on"),
    "disable": ("bias", "off"),
    "enable": ("bias", "on"),
    "clear alarms": ("alarm.clear", "clear"),
    "set attenuation": ("attenuation", 8.5),
    "override": ("emergency_override", "engage"),
}
assert {*READS, *WRITES, "null"} == set(PAIRS)


@pytest.mark.parametrize("name", READS)
async def test_reads(name, echo):
    async with played_back(echo, name) as (rig, state):
        assert PAIRS[name][0] in requests(rig)
        assert {field: state.get(field) for field in READS[name]} == READS[name]
        assert not state.has("rf.forward_power")


@pytest.mark.parametrize("name", WRITES)
async def test_writes(name, echo):
    async with played_back(echo) as (rig, _):
        await rig.write(*WRITES[name])
        await asyncio.sleep(20)
        written = [PAIRS[write][0] for write in WRITES]
        assert [sent for sent in requests(rig) if sent in written] == [PAIRS[name][0]]


async def test_null(echo):
    """Polling has no use for it, as its reply looks like an echo."""
    async with played_back(echo) as (rig, _), (client := rig.drivers["dev"].client).turn():
        await client.prepare(client.request(Code.NULL))
        began = asyncio.get_running_loop().time()
        await client.command(client.request(Code.NULL))
        assert PAIRS["null"][0] in rig.cable.sent
        assert asyncio.get_running_loop().time() - began > 0.1, "it took the echo for the reply"
