"""A mapping's `summary`: inheritance, `show`, and errors at their line."""

import pytest

from tests.support.examples import write_examples
from translator.config.mapping import MappingLoader, load_mapping, named_alone
from translator.config.mapping_text import mapping_text, resolved
from translator.config.problems import ConfigError
from translator.config.shipped import shipped_mappings
from translator.core.mapping import DEFAULT_ENTERPRISE
from translator.protocols.registry import PROTOCOLS


def summary(folder, text):
    (folder / "own.yaml").write_text(text)
    return load_mapping(folder / "own.yaml", PROTOCOLS)[0].summary


def shown(name):
    loader, named_at = MappingLoader(PROTOCOLS, DEFAULT_ENTERPRISE), named_alone(name)
    chain = loader.chain(named_at.value, named_at)
    return mapping_text(resolved(chain, loader.load_with_points(named_at.value, named_at)[1]))


def titles(made):
    return [value.title for value in made.values]


@pytest.mark.parametrize("name", shipped_mappings())
def test_every_shipped_mapping_has_one_that_show_prints(tmp_path, name):
    own, text = load_mapping(name, PROTOCOLS)[0].summary, shown(name)
    assert "\nsummary:\n" in text and len(own.values) >= 4
    assert list(summary(tmp_path, text).field_names()) == list(own.field_names())


def test_a_part_replaces_the_inherited_one_and_null_removes_it(tmp_path):
    own = "summary:\n  Values: {Volts: Battery.Voltage}\n  flow: null\n"
    made = summary(tmp_path, f"version: 1\nextends: sec-ups\n{own}")
    assert (titles(made), made.flow, made.tables[0].title) == (["Volts"], (), "Phases")
    assert made.state[0].words["battery"] == "On battery"
    assert titles(summary(tmp_path, shown(tmp_path / "own.yaml"))) == ["Volts"]


def test_an_inherited_entry_goes_with_its_field(tmp_path):
    text = "version: 1\nextends: sdm630\nfields: {frequency: null}\npoints: {frequency: null}"
    assert titles(summary(tmp_path, text))[-1] == "Power factor"


@pytest.mark.parametrize(
    ("field", "first"), [("battery.voltage", "Charge"), ("ambient.humidity", "Temperature")]
)
def test_a_mapping_without_one_borrows_the_nearest(tmp_path, field, first):
    points = f"points:\n  {field}: {{modbus: {{register: 0, type: float32}}}}"
    assert titles(summary(tmp_path, f"version: 1\nprotocol: sec\n{points}"))[0] == first


@pytest.mark.parametrize("name", ["shown.yaml", "rack.yaml"])
def test_the_manuals_examples_load(tmp_path, name):
    write_examples(tmp_path)
    mapping, warnings = load_mapping(tmp_path / name, PROTOCOLS)
    assert mapping.summary.values and not warnings


@pytest.mark.parametrize(
    ("part", "entry", "message"),
    [
        ("values", "A: battery.chrage", "did you mean 'battery.charge'"),
        ("values", "A: nothing.*", "matches no field"),
        ("values", "A: b*a*t*t*e*", "up to 4 counters and stars"),
        ("values", "A:", "expected keys and values"),
        ("values", "A: [battery.charge]", "expected keys and values"),
        ("values", "A: aux.test.command", "can only be written"),
        ("values", "A: {max: output.source}", "'max' takes numbers"),
        ("values", "A: {sum: output.L1.*}", "do not go together"),
        ("values", "A: {min: battery.charge, max: battery.charge}", "exactly one of"),
        ("values", "A: {field: battery.charge, low: battery.voltage}", "in the unit of"),
        ("values", "A: {field: battery.charge, alarm: battery.voltage}", "is no alarm"),
        ("values", "A: {field: battery.charge, hihg: x}", "did you mean 'high'"),
        ("values", f"{'A' * 65}: battery.charge", "1 to 64 characters"),
        ("state", "output.source: {batery: x}", "did you mean 'battery'"),
        ("state", "output.source: On", "words for each label"),
        ("state", "output.source: {battery: }", "1 to 64 characters"),
        ("state", "output.source: {battery: <n> left}", "<count> and <total>"),
        ("state", "battery.charge: {low: x}", "has no labels"),
        ("flow", "A: {when: {output.source: sun}}", "has no label 'sun'"),
        ("flow", "A: {when: {outlet.<n>.state: on}}", "no pattern"),
        ("flow", "A: {show: [battery.charge, nothing]}", "unknown field 'nothing'"),
        ("tables", "A: {columns: {B: battery.charge}}", "with a counter"),
        ("tables", "A: {row: x}", "'columns' is missing"),
    ],
)
def test_an_error_has_its_file_and_line(tmp_path, part, entry, message):
    with pytest.raises(ConfigError) as raised:
        summary(tmp_path, f"version: 1\nprotocol: sec\nsummary:\n  {part}:\n    {entry}\n")
    (problem,) = raised.value.problems
    assert "own.yaml:5" in problem.headline and message in problem.message


@pytest.mark.parametrize(
    ("section", "message"),
    [
        ("[a]", "takes keys and values"),
        ("{vaules: {}}", "did you mean 'values'"),
        ("{values: [battery.charge]}", "expected keys and values"),
        ("{flow: {A: {}, B: {}}}", "only one box"),
    ],
)
def test_a_misshapen_section_is_explained(tmp_path, section, message):
    with pytest.raises(ConfigError, match=message):
        summary(tmp_path, f"version: 1\nprotocol: sec\nsummary: {section}\n")
