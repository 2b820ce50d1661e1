"""XIDs that the field table lacks, which a mapping names by number."""

import asyncio
from dataclasses import replace

from tests.protocols.sec.bench import Bench
from translator.protocols.sec import PROTOCOL, codec
from translator.protocols.sec.frames import Frame, Type

NAMES = ("xid.250", "xid.251", "xid.252", "xid.4001.text")
GIVEN = {b"0250": b"-17", b"0251": b'"hot"', b"4001": b'"Hall 2, east"'}


def with_extra_xids(bench):
    fields = PROTOCOL.fields.extended([PROTOCOL.extra_field(name) for name in NAMES], [])
    bench.protocol, answer = replace(PROTOCOL, fields=fields), bench.sim.answer

    def answer_more(request):
        data = GIVEN.get(request.data)
        return codec.encode(Frame(Type.DATA, 1, data)) if data else answer(request)

    bench.sim.answer = answer_more
    return bench.online(extra_fields=NAMES)


async def test_they_are_read_as_numbers_or_text():
    async with Bench() as bench:
        state = await with_extra_xids(bench)
        await asyncio.sleep(30)
        assert [state.get(name) for name in NAMES] == [-17, None, None, "Hall 2, east"]
        assert [state.has(name) for name in NAMES] == [True, True, False, True]
        assert "map it as xid.251.text" in state.warning


async def test_revision_26_has_none():
    async with Bench(revision="2.6") as bench:
        state = await with_extra_xids(bench)
        assert not any(map(state.has, NAMES)) and not state.warning
