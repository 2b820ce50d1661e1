"""Each async test gets the right loop, and fails on an error that nobody awaits."""

import asyncio
import subprocess
import sys

import pytest

from tests.support.programs import REPOSITORY
from tests.support.virtual_time import VirtualTimeLoop
from translator.agent.loop import Loop

CARELESS = """
import asyncio

async def test_callback():
    asyncio.get_running_loop().call_soon(lambda: 1 / 0)
    await asyncio.sleep(1)

async def test_task_that_fails_as_the_loop_closes():
    async def task():
        try:
            await asyncio.sleep(60)
        finally:
            1 / 0

    asyncio.create_task(task())
    await asyncio.sleep(1)
"""


async def test_the_clock_is_virtual_by_default():
    assert type(asyncio.get_running_loop()) is VirtualTimeLoop


@pytest.mark.real_time
async def test_a_marked_test_runs_on_the_gateways_own_loop():
    assert type(asyncio.get_running_loop()) is Loop


def test_an_error_raised_into_the_loop_fails_the_run(tmp_path):
    (path := tmp_path / "test_careless.py").write_text(CARELESS)
    command = [sys.executable, "-m", "pytest", "-p", "tests.conftest", "--asyncio-mode=auto", path]
    result = subprocess.run(command, cwd=REPOSITORY, capture_output=True, text=True)
    assert result.returncode == 1
    assert "2 errors" in result.stdout, result.stdout
    assert "raised into the event loop" in result.stdout
