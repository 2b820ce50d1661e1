"""Corrections in a running gateway, for reads and writes."""

import asyncio
from dataclasses import replace

import pytest

from tests.agent.test_fleet import device, running
from tests.support.toy import TOY
from translator.core.corrections import Correction
from translator.core.gate import Reason, Write, WriteError


def corrected(**limit):
    corrections = {"limit": Correction(**limit), "voltage": Correction(scale=0.1)}
    return replace(device(), writable={"limit"}, corrections=corrections)


async def write(site, value):
    await site.gateway.gate.submit("a", [Write(TOY.fields["limit"], value)], "test")


async def test_a_client_reads_and_writes_true_values_and_a_reload_changes_them(tmp_path):
    async with running(tmp_path, corrected(scale=2)) as site:
        state, unit = site.states["a"], site.cable.simulator.units[1]
        assert (state.get("voltage"), state.get("limit")) == (23, 60)
        await write(site, 40)
        await asyncio.sleep(5)
        assert (unit["limit"], state.get("limit")) == (20, 40)
        with pytest.raises(WriteError, match="only steps of 2") as refusal:
            await write(site, 41)
        assert (refusal.value.reason, unit["limit"]) == (Reason.WRONG_VALUE, 20)
        await site.switch_to(corrected(offset=-1))
        assert (state.online, state.get("limit")) == (True, 19)
        await write(site, 30)
        assert unit["limit"] == 31
