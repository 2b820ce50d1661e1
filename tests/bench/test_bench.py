"""The benchmarks still build, run and check their replies. No figure is judged here."""

import pytest

from tests.bench import bacnet, cost, limits, mains, page, pauses, polled, reads, scale
from tests.bench.client import WrongReply, drive, modbus_read
from tests.bench.servers import SERVERS

pytestmark = pytest.mark.real_time


async def test_reads(tmp_path):
    results = await reads.measure(tmp_path, rounds=1, seconds=0.02)
    assert all(load.replies >= 4 for race in results.values() for (load,) in race.values())
    assert len(list(reads.report(results))) == len(reads.RACES)


async def test_a_wrong_reply_ends_a_benchmark(tmp_path):
    script = [modbus_read(0, 1, 0, 2, (3000, 3002).__eq__)]
    async with SERVERS["libmodbus"](tmp_path) as server:
        with pytest.raises(WrongReply, match="0bb80bb9"):
            await drive(tmp_path, server.process, "tcp", server.tcp, script, seconds=0.01)


async def test_scale(tmp_path):
    (result,) = results = await scale.measure(tmp_path, sizes={12: 2}, seconds=0.1)
    assert result.values >= 12 * 90
    assert all(phase.snmp.replies and phase.modbus.replies for phase in result.phases.values())
    assert [verdict.met for verdict in scale.report(results)] == [True]


async def test_cost_says_when_the_history_is_missing(tmp_path):
    result = await cost.measure(tmp_path, units=3, poll=0.1, rounds=1, seconds=0.3, release="0" * 9)
    assert result.now.replies_per_poll > 0 and result.released is None
    *_, compared = cost.report(result)
    assert (compared.figure, compared.met) == ("not measured", False)


async def test_pauses(tmp_path):
    result = await pauses.measure(tmp_path, units=3, poll=2, seconds=0.1)
    assert all(phase.snmp.replies and phase.modbus.replies for phase in result.phases.values())
    assert len(list(pauses.report(result))) == 5 and result.outages == 0


async def test_limits(tmp_path):
    result = await limits.measure(tmp_path, units=3, rounds=1, seconds=0.2, poll=0.1)
    assert len(list(limits.report(result))) == 2 and result.outages == 0


async def test_bacnet(tmp_path):
    result = await bacnet.measure(tmp_path, units=3, seconds=0.05)
    assert all(load.replies for load in (*result.flat_out.values(), result.snmp_beside))
    assert len(list(bacnet.report(result))) == 1


async def test_mains(tmp_path):
    results = await mains.measure(tmp_path, lines=1, trials=1, baud=115200)
    assert [len(result.delays) for result in results.values()] == [1] * len(mains.KINDS)
    assert len(list(mains.report(results))) == 2 * len(mains.KINDS)


async def test_polled(tmp_path):
    results = await polled.measure(tmp_path, devices=3, cards=2, seconds=0.5, poll=0.1)
    assert all(each.polls and not each.failures for each in results)
    assert len(list(polled.report(results))) == 2


async def test_page(tmp_path):
    results = await page.measure(tmp_path, devices=3)
    assert len(results) == len(page.PATHS) + 1 and len(list(page.report(results))) == 1
