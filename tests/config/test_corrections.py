"""The `correct` key of a site file."""

import pytest

from translator.config.problems import ConfigError
from translator.config.site import load_site
from translator.core.corrections import Correction
from translator.protocols.registry import PROTOCOLS


@pytest.fixture
def load(tmp_path):
    def load(*entries):
        head = (
            "version: 1\ndevices:\n  ups:\n    id: 1\n    mapping: sec-ups\n    link: /dev/ttyS0\n"
        )
        path = tmp_path / "site.yaml"
        path.write_text(head + "    correct:\n" + "".join(f"      {line}\n" for line in entries))
        return load_site(path, PROTOCOLS)[0].devices["ups"].corrections

    return load


def test_each_kind_of_correction_is_read(load):
    assert load(
        "xid.207: {scale: 0.1, offset: -2}",
        "battery.runtime: {unknown: [999, 0xFFFF]}",
        "output.source: {codes: {9: Other}, unknown: service}",
        "ups.model: {unknown: N/A}",
    ) == {
        "battery.voltage": Correction(scale=0.1, offset=-2),
        "battery.runtime": Correction(unknown={999, 65535}),
        "output.source": Correction(codes={9: 8}, unknown={6}),
        "ups.model": Correction(unknown={"N/A"}),
    }


def test_the_most_specific_key_wins_whole_and_a_pattern_skips_what_it_cannot_fit(load):
    found = load(
        "output.L2.current: {}", "'output.L*.current': {offset: 1}", "'output.*': {scale: 10}"
    )
    assert found["output.L1.current"] == Correction(offset=1)
    assert found["output.L2.current"] == Correction()
    assert found["output.frequency"] == Correction(scale=10)
    assert "output.source" not in found


@pytest.mark.parametrize(
    ("entry", "error"),
    [
        ("battery.volts: {scale: 2}", "did you mean 'battery.voltage'"),
        ("'batt.*': {scale: 2}", "matches no field"),
        ("battery.voltage: {scale: 0}", "cannot be 0"),
        ("battery.voltage: {scale: nan}", "expected a number"),
        ("battery.voltage: {scale: }", "has no value"),
        ("battery.voltage: {scal: 2}", "did you mean 'scale'"),
        ("battery.voltage: 0.1", "expected keys and values"),
        ("battery.voltage: {unknown: none}", "unknown: expected a number"),
        ("battery.voltage: {codes: {1: ok}}", "is a number, so it has no codes"),
        ("output.source: {offset: 1}", "is a label, so it has no scale or offset"),
        ("output.source: {codes: {9: batery}}", "did you mean 'battery'"),
        ("output.source: {codes: {other: 9}}", "codes: expected a number"),
        ("output.source: {codes: {9: other}, unknown: 9}", "under both"),
        ("xid.206: {scale: 2}", "both cover battery.charge"),
    ],
)
def test_a_mistake_is_named_at_its_line(load, entry, error):
    with pytest.raises(ConfigError) as failure:
        load("battery.charge: {scale: 1}", entry)
    (problem,) = failure.value.problems
    assert problem.line == 9
    assert error in problem.message
