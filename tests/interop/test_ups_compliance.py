"""The level of RFC 1628 that docs/snmp.md claims, against the RFC's own groups."""

import re

import pytest

from tests.interop.test_sec import device, on_a_pty
from tests.support.programs import TOOLS, agent, run

pytestmark = pytest.mark.real_time


async def test_a_sec_ups_has_every_object_of_the_full_level(tmp_path):
    if not (TOOLS / "mibs/UPS-MIB").exists():
        pytest.skip("the IETF's MIB modules are missing: run .ci/fetch-mibs")
    module = (TOOLS / "mibs/UPS-MIB").read_text()
    groups = re.findall(r"upsFull\w+Group OBJECT-GROUP\s+OBJECTS\s*\{(.*?)\}", module, re.DOTALL)
    required = set(re.findall(r"\w+", " ".join(groups)))
    async with (
        on_a_pty(tmp_path) as (simulator, link),
        agent(tmp_path, device("ups1", link), online=["ups1"]) as gateway,
    ):
        simulator.ups.fail_mains()  # so that the alarm table has a row
        await gateway.prints("alarm raised")
        options = ["-v2c", "-c", "public@ups1", "-M", TOOLS / "mibs", "-m", "UPS-MIB"]
        walk = await run("snmpbulkwalk", *options, f"127.0.0.1:{gateway.snmp_port}", "upsMIB")
    assert len(groups) == 9 and "Wrong Type" not in walk.out
    assert required - set(re.findall(r"^UPS-MIB::(\w+)", walk.out, re.MULTILINE)) == set()
