"""The content of the Zabbix templates."""

import re
from pathlib import Path

import pytest
import yaml

from tests.export.regenerate import site_of, site_text
from tests.export.zabbix_identities import by_owner
from tests.support.programs import REPOSITORY
from translator.export.zabbix.alarm_items import MAX_WATCHED_CHARS
from translator.export.zabbix.mapping_template import MappingTemplate


@pytest.fixture(scope="module")
def export():
    text = (REPOSITORY / "deploy/zabbix/translator.yaml").read_text()
    return yaml.load(text, yaml.CSafeLoader)["zabbix_export"]


def template_of(tmp_path, text):
    (tmp_path / "own.yaml").write_text(f"version: 1\n{text}")
    return MappingTemplate(site_of(site_text([tmp_path / "own.yaml"])).devices["d1"].mapping)


def test_every_released_element_keeps_its_key_uuid_and_rule(export):
    now = by_owner(export)
    for line in (Path(__file__).parent / "released/zabbix-identities.txt").read_text().splitlines():
        owner, _, marks = line.partition(": ")
        assert now[owner] >= set(marks.split()), owner


def test_a_card_that_is_polled_by_snmp_gets_the_template_of_a_ups(export):
    names = {template["name"] for template in export["templates"]}
    assert names >= {"Translator device rfc1628", "Translator device sdm630"}


def test_rows_that_are_not_served_are_left_to_the_general_triggers(tmp_path):
    binding = "snmp: {oid: private.100.1.1.<n>, type: Integer32}"
    points = f"points:\n  sensor.<n>.temperature:\n    for: {{n: 1..2}}\n    {binding}\n"
    watched = template_of(tmp_path, f"protocol: linkmanager\n{points}").watched
    names = [f"sensor.{n}.temperature.limit" for n in (1, 2, 3, 12)]
    assert [bool(re.fullmatch(watched, name)) for name in names] == [True, True, False, False]


def test_a_long_list_of_fields_is_cut_to_fit_a_macro(tmp_path):
    binding = "snmp: {oid: private.100.1.1.<n>, type: Integer32}"
    points = f"points:\n  sensor.<n>.temperature:\n    for: {{n: 1..99}}\n    {binding}\n"
    assert (
        len(template_of(tmp_path, f"protocol: linkmanager\n{points}").watched) <= MAX_WATCHED_CHARS
    )


def test_a_threshold_is_in_celsius_whatever_is_served(tmp_path):
    point = "temperature: {snmp: {oid: private.100.1.0, type: Integer32, unit: K}}"
    (rule,) = template_of(tmp_path, f"protocol: empower\npoints:\n  {point}\n").template.rules
    expression = rule["trigger_prototypes"][0]["expression"]
    assert expression.endswith(")*1+(-273.15)>{$TRANSLATOR.TEMPERATURE.MAX}")
