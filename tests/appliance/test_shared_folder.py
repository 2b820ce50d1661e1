"""Two gateways on one state folder, and the health check."""

import asyncio

import pytest

from tests.support.programs import TRANSLATOR, eventually, run
from translator.agent import shared_folder
from translator.agent.agent import Agent
from translator.config.site import load_site
from translator.protocols.registry import PROTOCOLS

pytestmark = pytest.mark.real_time


async def started(path):
    path.write_text("version: 1\n")
    agent = Agent(load_site(path, PROTOCOLS)[0])
    await agent.start()
    return agent


async def test_both_gateways_warn_for_as_long_as_they_share(tmp_path, monkeypatch, caplog):
    monkeypatch.setattr(shared_folder, "CHECK_INTERVAL_S", 0.05)
    one = await started(tmp_path / "one.yaml")
    await asyncio.sleep(0.2)
    assert one.gateway.problems == {}
    other = await started(tmp_path / "other.yaml")

    async def warned():
        return [shared_folder.PROBLEM in agent.gateway.problems for agent in (one, other)]

    await eventually(warned, [True, True])
    await other.close()
    await eventually(warned, [False, True])
    await one.close()
    assert caplog.text.count(f"another gateway uses the state folder {tmp_path}/state") == 2


async def test_health_needs_a_gateway_that_answers(tmp_path):
    agent = await started(tmp_path / "site.yaml")
    assert await run(TRANSLATOR, "health", tmp_path / "state") == (0, "ok\n", "")
    await agent.close()
    assert (await run(TRANSLATOR, "health", tmp_path / "state")).code == 1
