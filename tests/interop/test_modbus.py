"""The Modbus server as libmodbus sees it, through mbpoll."""

import pytest

from tests.modbus.plant import device, plant
from tests.support.programs import mbpoll, run
from translator.core.mapping import Order

pytestmark = pytest.mark.real_time


async def test_reads():
    devices = device(), device("dead", 2), device("swapped", 3, modbus_order=Order.CDAB)
    async with plant(*devices) as site:
        site.state.stale_after = 1000
        site.poll()
        port = site.endpoint.port
        assert await mbpoll(port, 1, 0, 4) == [2300, 0xFFFB, 0, 0]
        assert await mbpoll(port, 1, 4, 1, "3:float", "-B") == [23.0]
        assert await mbpoll(port, 1, 0, 6, "0") == [1, 0, 0, 0, 1, 0]
        assert await mbpoll(port, 255, 1, 3, "1") == [1, 0, 0]
        assert await mbpoll(port, 1, 9904, 1, "4:int", "-B") == [0x12345678]
        assert await mbpoll(port, 3, 9906, 1, "4:float") == [1234.5]
        assert await mbpoll(port, 2, 9900, 2) == [0, 65535]
        assert "Illegal data address" in await mbpoll(port, 1, 5000)
        assert "Target device failed to respond" in await mbpoll(port, 2, 0)
        assert "Gateway path unavailable" in await mbpoll(port, 9, 0)


async def test_writes():
    async with plant() as site:
        site.state.stale_after = 1000
        site.poll()

        async def write(table, address, *values):
            where = ["-p", site.endpoint.port, "-0", "-B", "-t", table, "-r", address]
            return (await run("mbpoll", "-o", 5, *where, "127.0.0.1", *values)).err.strip()

        assert await write("4", 200, 60) == ""
        assert await write("4:int", 203, 100000) == ""
        assert await write("4:float", 205, 13.45) == ""
        assert await write("0", 1, 1) == ""
        assert await write("0", 0, 0, 0) == ""
        assert "Illegal data value" in await write("4", 200, 101)
        assert "Illegal data address" in await write("4", 203, 1)
        assert site.driver.commands == [
            *[("limit", 60), ("delay", 100000), ("limit", 13.45)],
            *[("relay2", 1), ("relay1", 0), ("relay2", 0)],
        ]
