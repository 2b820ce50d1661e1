"""What all the exports have in common."""

import re

import pytest
import yaml
from hypothesis import given
from hypothesis import strategies as st
from typer.testing import CliRunner

from tests.export.odd_mappings import ENTERPRISE, odd_mappings
from tests.export.regenerate import site_of, site_text
from translator.cli.main import app
from translator.config.shipped import shipped_mappings
from translator.core.mapping import DEFAULT_ENTERPRISE, dotted
from translator.export.catalog import EXPORTS
from translator.export.mib.mapping_module import MappingModule
from translator.export.mib.shapes import Stray, shapes_of
from translator.export.words import Names, camel, slug
from translator.export.yaml_text import as_yaml
from translator.export.zabbix.mapping_template import MappingTemplate

SETTINGS = f"""\
snmp:
  enterprise: {ENTERPRISE}
  listen: 127.0.0.1:1161
  communities: [{{name: community-secret}}]
  users: [{{name: nms, auth: sha256, auth_key: auth-secret, priv: aes128, priv_key: priv-secret}}]
  notify: [{{to: "127.0.0.1:1162", community: trap-secret}}]
http: {{listen: "127.0.0.1:8080", password: page-secret}}"""


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    mappings = [*shipped_mappings(), *odd_mappings(tmp_path_factory.mktemp("mappings"))]
    return site_of(site_text(mappings, SETTINGS))


@pytest.fixture(scope="module")
def shipped(site):
    return [at.mapping for at in site.devices.values() if at.mapping.name in shipped_mappings()]


@pytest.mark.parametrize("kind", EXPORTS)
def test_no_secret_no_default_enterprise_and_plain_paths(site, kind):
    for path, text in EXPORTS[kind](site).items():
        assert re.fullmatch(r"(\w+/)*[\w-]+(\.\w+)?", path, re.ASCII)
        assert "-secret" not in text
        assert dotted(DEFAULT_ENTERPRISE) not in text


@pytest.mark.parametrize("kind", EXPORTS)
def test_a_site_with_no_devices(kind):
    assert all(EXPORTS[kind](site_of("version: 1\n")).values())


def test_shipped_mappings_keep_to_smi_shapes(site, shipped):
    for mapping in shipped:
        shapes = shapes_of(mapping, site.snmp.enterprise)
        assert not [oid for oid, shape in shapes.items() if isinstance(shape, Stray)]


def test_no_shipped_object_is_named_by_its_place_in_line(site, shipped):
    """Such a name would change when an object is added before it."""
    for mapping in shipped:
        for name, table, ((point, binding), *_) in MappingModule(
            mapping, site.snmp.enterprise
        ).objects:
            called = point.field.family if table else point.field.name
            assert name == (binding.name or camel(mapping.name, called))


def test_every_shipped_alarm_has_a_trigger_of_its_own(shipped):
    for mapping in shipped:
        watched = MappingTemplate(mapping).watched
        served = (point.field for point in mapping.points.values() if point.snmp)
        left = [at.name for at in served if at.alarm_labels and not re.fullmatch(watched, at.name)]
        assert not left or mapping.name == "sec-ups-apc", mapping.name


def test_librenms_definitions_have_the_shape_that_it_demands(site):
    sensor_keys = {"oid", "value", "num_oid", "index", "descr", "group"}
    for path, text in EXPORTS["librenms"](site).items():
        if "os_detection" in path:
            definition = yaml.safe_load(text)
            assert path.endswith(f"/{definition['os']}.yaml") and len(definition["os"]) <= 32
            assert definition.keys() >= {"text", "type", "discovery"}
            assert "<" not in definition["text"]
            assert not definition.get("rfc1628_compat") or definition["os"] < "generex-ups"
        elif "os_discovery" in path:
            for kind, group in yaml.safe_load(text)["modules"]["sensors"].items():
                more = {"state_name", "states"} if kind == "state" else {"divisor", "multiplier"}
                more |= {"skip_values", "low_limit", "high_limit"}
                mapped = [at for at in group["data"] if not at["oid"].startswith("ENTITY-")]
                assert len({sensor["index"] for sensor in mapped}) == len(mapped)
                for sensor in group["data"]:
                    assert sensor_keys <= sensor.keys() <= {*sensor_keys, *more, "snmp_no_Ih_flag"}
                    assert re.fullmatch(r"(\.\d+)+\.{{ \$index }}", sensor["num_oid"])


@given(st.text(max_size=60), st.text(max_size=60))
def test_slugs_are_plain_and_differ(one, other):
    assert re.fullmatch(r"[a-z][a-z0-9]*(-[a-z0-9]+)*", slug(one)) and len(slug(one)) <= 24
    assert (slug(one) == slug(other)) == (one == other)


@given(st.lists(st.text("aA2", min_size=1, max_size=6), max_size=30))
def test_claimed_names_differ_and_fit(wanted):
    names = Names(4)
    claimed = [names.claim(name).lower() for name in wanted]
    assert len(set(claimed)) == len(wanted) and all(len(name) <= 4 for name in claimed)


@given(st.lists(st.text() | st.integers() | st.sampled_from(["1e3", "no", "6.0", "0o7"])))
def test_yaml_reads_back(values):
    assert yaml.safe_load(as_yaml({"values": values})) == {"values": values}


def export(*arguments):
    return CliRunner().invoke(app, ["export", *map(str, arguments)])


def test_the_command(tmp_path):
    site_file, out = tmp_path / "site.yaml", tmp_path / "new" / "folder"
    site_file.write_text(site_text(["empower"]))
    result = export("librenms", site_file, "--out", out)
    written = {str(path) for path in out.rglob("*") if path.is_file()}
    assert (result.exit_code, set(result.stdout.splitlines())) == (0, written)
    assert str(out / "mibs/translator/TRANSLATOR-EMPOWER-MIB") in written

    for arguments, status, complaint in (
        (("mibs", site_file, "--out", out), 2, "did you mean 'mib'"),
        (("mib", tmp_path / "absent.yaml", "--out", out), 1, "cannot read"),
        (("mib", site_file, "--out", site_file), 1, "cannot write"),
    ):
        result = export(*arguments)
        assert result.exit_code == status and complaint in result.stderr
