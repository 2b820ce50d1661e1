"""A few seeds of each subject, and proof that the oracle sees a driver's faults."""

import contextlib

import pytest

from tests.faults.wire.trial import SUBJECTS, run_liar, run_trial
from translator.core.errors import DeviceError
from translator.core.store import DeviceState
from translator.protocols import poller
from translator.protocols.empower.driver import EmpowerDriver
from translator.protocols.racklink.driver import RackLinkDriver
from translator.protocols.sec.client import SecClient


@pytest.mark.parametrize("seed", [1, 2], ids=["no echo", "echo"])
@pytest.mark.parametrize("name", SUBJECTS)
async def test_the_guarantees_hold_on_a_bad_wire(name, seed):
    violations, counts, _ = await run_trial(name, seed, storms=3)
    if counts["writes"] and not counts["accepted"]:  # three storms can be too harsh for any write
        violations, counts, _ = await run_trial(name, seed, storms=10)
    assert not violations
    assert counts["values"] > 5000
    assert 0 < counts["accepted"] < counts["writes"] or name == "linkmanager-udp"


@pytest.mark.parametrize(
    "name", ["sec-3.0-bus", "sec-2.6", "racklink", "linkmanager-crc", "empower"]
)
async def test_nonsense_in_sound_frames_breaks_no_driver(name):
    violations, counts, _ = await run_liar(name, seed=1, storms=4)
    assert not violations and counts["lie"] > 10


def takes_late_replies(patch):
    async def get(self, asked):
        async with self.turn():
            return (await self.transact(self.request(asked))).data or None

    patch.setattr(SecClient, "get", get)


def keeps_values_for_ever(patch):
    patch.setattr(DeviceState, "_expire", lambda self: None)


def retries_writes(patch):
    write = RackLinkDriver.write

    async def write_again(self, field, value):
        try:
            await write(self, field, value)
        except DeviceError:
            await write(self, field, value)

    patch.setattr(RackLinkDriver, "write", write_again)


def restores_bias_unasked(patch):
    start = EmpowerDriver.start

    async def start_and_enable(self):
        jobs = await start(self)
        await self.write(self.state.catalog["bias"], 1)
        return jobs

    patch.setattr(EmpowerDriver, "start", start_and_enable)


def takes_silence_for_success(patch):
    write = RackLinkDriver.write

    async def hope(self, field, value):
        with contextlib.suppress(DeviceError):
            await write(self, field, value)

    patch.setattr(RackLinkDriver, "write", hope)


def backs_off_for_long(patch):
    patch.setattr(poller, "BACKOFF", (40.0,))


@pytest.mark.parametrize(
    ("break_driver", "name", "kind"),
    [
        (takes_late_replies, "sec-3.0", "wrong"),
        (keeps_values_for_ever, "sec-2.6", "stale"),
        (retries_writes, "racklink", "twice"),
        (restores_bias_unasked, "empower", "unasked"),
        (takes_silence_for_success, "racklink", "not done"),
        (backs_off_for_long, "racklink", "no recovery"),
    ],
)
async def test_the_oracle_sees_a_broken_driver(monkeypatch, break_driver, name, kind):
    break_driver(monkeypatch)
    for seed in range(10):
        violations, _, _ = await run_trial(name, seed, storms=3)
        if kind in {found for found, _ in violations}:
            return
    pytest.fail(f"no {kind!r} was seen")


async def test_zeros_from_the_end_of_a_loss_of_contact_that_no_check_saw_are_not_served():
    violations, _, _ = await run_trial("snmp-v3", seed=6, storms=10)
    assert not violations
