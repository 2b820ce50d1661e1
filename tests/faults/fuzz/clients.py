"""Fuzz targets for the two fast paths: each must agree with the library behind it."""

import asyncio
import functools
from unittest import mock

from pysnmp.proto import rfc1902

from tests.faults.fuzz.target import Target
from tests.modbus.plant import counted, frame, request
from tests.modbus.test_fast import converse
from tests.snmp import wire
from tests.snmp.harness import Harness
from tests.snmp.made_up import STRIP, SYS_NAME, UPS
from tests.support.virtual_time import VirtualTimeLoop, run_virtual
from translator.modbus import fast as modbus_fast
from translator.snmp import fast as snmp_fast


@functools.cache
def _snmp_server():
    """Kept from one input to the next, as it takes far longer to make than to ask."""

    async def start():
        return await Harness().__aenter__()

    runner = asyncio.Runner(loop_factory=VirtualTimeLoop)
    return runner, runner.run(start())


def close():
    if _snmp_server.cache_info().currsize:
        runner, rig = _snmp_server()
        runner.run(rig.__aexit__())
        runner.close()
        _snmp_server.cache_clear()


async def _answer(rig, data, slow):
    rig.counters.clear()
    replies = rig.send(data, slow=slow)
    for _ in range(4):
        await asyncio.sleep(0)
    return replies, dict(rig.counters)


def snmp(data):
    runner, rig = _snmp_server()
    quick, quick_counts = runner.run(_answer(rig, data, slow=False))
    if snmp_fast.decode(data):  # anything else has gone to the library already
        slow, slow_counts = runner.run(_answer(rig, data, slow=True))
        assert quick == slow or list(map(wire.reply, quick)) == list(map(wire.reply, slow))
        assert quick_counts == slow_counts


def modbus(data):
    with_fast_path = run_virtual(converse(data, len(data) % 29 + 1))
    with mock.patch.object(modbus_fast, "answer_read", return_value=None):
        assert run_virtual(converse(data, len(data) or 1)) == with_fast_path


TARGETS = {
    "snmp": Target(
        run=snmp,
        seeds=[
            wire.request("get", [SYS_NAME, f"{STRIP}.1.2.0"], "public@pdu"),
            wire.request("next", [UPS], "public@ups", wire.V1, request_id=-300),
            wire.request("bulk", [SYS_NAME, STRIP], "pdu-only", counts=(1, 3)),
            wire.request("set", [(f"{STRIP}.2.1.2.1", rfc1902.Integer32(2))], "pdu-only"),
        ],
        longest=300,
        quick_runs=100,
    ),
    "modbus": Target(
        run=modbus,
        seeds=[
            frame(request(3, 0, 9)) + frame(request(1, 0, 3), 3) + frame(request(4, 9900, 8), 2),
            frame(request(6, 200, 1)) + frame(request(5, 0, 0xFF00)) + frame(request(2, 0, 9), 0),
            frame(request(16, 200, 2) + counted([1, 2])) + frame(request(22, 200, 1, 2)),
            frame(request(23, 0, 1, 200, 1) + counted([1])) + frame(bytes([43, 14, 1, 0])),
            frame(request(15, 0, 2) + b"\x01\x03"),
        ],
        longest=300,
        quick_runs=100,
    ),
}
