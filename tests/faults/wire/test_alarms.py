"""Proof that the oracle sees an alarm that is hidden, or cleared without a reading."""

import pytest

from tests.faults.wire.trial import run_trial
from translator.core.store import DeviceState


def clears_when_the_device_is_lost(patch):
    go_offline = DeviceState._go_offline

    def forget_all(self):
        self.replaced()
        go_offline(self)

    patch.setattr(DeviceState, "_go_offline", forget_all)


def takes_an_alarm_for_unsupported(patch):
    update = DeviceState.update

    def leave_out(self, values, **keys):
        update(self, {k: v for k, v in values.items() if k != "alarm.current_limit"}, **keys)

    patch.setattr(DeviceState, "update", leave_out)


@pytest.mark.parametrize(
    ("break_core", "kind"),
    [(clears_when_the_device_is_lost, "cleared"), (takes_an_alarm_for_unsupported, "hidden")],
)
async def test_the_oracle_sees_a_broken_alarm(monkeypatch, break_core, kind):
    break_core(monkeypatch)
    for seed in range(10):
        violations, _, _ = await run_trial("empower", seed, storms=3)
        if kind in {found for found, _ in violations}:
            return
    pytest.fail(f"no {kind!r} was seen")
