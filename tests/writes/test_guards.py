"""No wildcard opens what can drop a whole load, disable protection, erase data or cut the link."""

import pytest

from translator.config.site import load_site
from translator.protocols.registry import PROTOCOLS

GUARDED = {
    "empower": "emergency_override reset set_address",
    "racklink": "epo log.clear sequence.down sequence.up",
    "sec-ups": "device.baud input.frequency.nominal input.voltage.nominal outlets.action "
    "output.frequency.nominal output.voltage.nominal ups.power.nominal ups.realpower.nominal "
    "ups.timer.reboot ups.timer.shutdown",
}


@pytest.mark.parametrize("mapping", GUARDED)
def test_a_wildcard_opens_all_but_the_guarded_fields(tmp_path, mapping):
    path = tmp_path / "site.yaml"
    path.write_text(
        f"version: 1\ndevices:\n  a: {{id: 1, mapping: {mapping}, link: /dev/a, writable: '*'}}"
    )
    device = load_site(path, PROTOCOLS)[0].devices["a"]
    closed = {field.name for field in device.fields if field.writable} - device.writable
    assert closed == set(GUARDED[mapping].split())
