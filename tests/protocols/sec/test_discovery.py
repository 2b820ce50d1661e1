"""Finding SEC units."""

import pytest

from tests.protocols.sec.bench import Bench
from translator.protocols.sec import PROTOCOL


async def identify(bench, address):
    return await PROTOCOL.identify(bench.pool.join(bench._link), address, 0.3)


@pytest.mark.parametrize("lists", [True, False])
async def test_each_unit_on_a_bus_is_told_apart(lists):
    async with Bench(ups=[2], aux=[3], lists=lists, echo=True) as bench:
        nobody, ups, aux = [await identify(bench, address) for address in (1, 2, 3)]
        assert nobody is None
        assert (ups.mapping, ups.keys) == ("sec-ups", {"address": 2})
        assert (aux.mapping, aux.keys) == ("sec-aux", {"address": 3})
        assert ups.description == "Translator Simulated UPS 3kVA (SEC 3.0 UPS)"
        assert not bench.sim.commands


async def test_revision_26_is_found_once():
    async with Bench(revision="2.6", echo=True) as bench:
        found = await identify(bench, 1)
        assert (found.mapping, found.keys) == ("sec-ups", {"revision": "2.6"})
        assert await identify(bench, 2) is None


@pytest.mark.parametrize("noise", [b">011", b"^1^0", b"\xfe\x03\x00\x10\x08\x19\xff", b"^D0011"])
async def test_other_bytes_are_no_unit(noise):
    async with Bench() as bench:
        bench.cable.to_host = lambda data: [(0, noise)]
        assert await identify(bench, 1) is None
