"""A few seeds with clients, and proof that the oracle sees a gate's faults."""

import pytest

from tests.faults.clients import trial
from tests.faults.clients.trial import run_trial
from translator.agent.hold_file import HoldFile
from translator.core.gate import Actions, CommandGate, Writer


async def test_no_command_is_unasked_and_none_acknowledged_in_vain():
    violations, counts = await run_trial(seed=1, mishaps=20)
    assert not violations
    assert counts["acknowledged"] > 20 and counts["kill"]


def with_writer(patch, change):
    hold, submit = CommandGate.hold, CommandGate.submit
    patch.setattr(CommandGate, "hold", lambda s, d, who, *a, **k: hold(s, d, change(who), *a, **k))
    patch.setattr(
        CommandGate, "submit", lambda s, d, writes, who: submit(s, d, writes, change(who))
    )


def keeps_one_record_for_all_clients(patch):
    with_writer(patch, lambda who: Writer("anyone", who.actions))


def gives_every_client_the_window(patch):
    with_writer(patch, lambda who: who._replace(actions=Actions.WINDOW))


def forgets_at_a_restart(patch):
    async def load(self):
        pass

    patch.setattr(HoldFile, "load", load)


@pytest.mark.parametrize(
    ("break_gate", "kinds"),
    [
        (keeps_one_record_for_all_clients, {"unasked"}),
        (gives_every_client_the_window, {"unasked", "not done"}),
        (forgets_at_a_restart, {"unasked"}),
    ],
)
async def test_the_oracle_sees_each_fault_of_the_first_releases_gate(
    monkeypatch, break_gate, kinds
):
    break_gate(monkeypatch)
    if break_gate is forgets_at_a_restart:  # a few draws may hold no restart at all
        monkeypatch.setattr(trial, "MISHAPS", ("restart", "kill"))
    violations, _ = await run_trial(seed=1, mishaps=8)
    assert kinds <= {kind for kind, _ in violations}
