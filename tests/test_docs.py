"""The YAML in the docs and in deploy/ is what the program takes, and the links lead somewhere."""

import json
import re
import textwrap

import jsonschema
import pytest
import yaml

from tests.support.examples import DOCS, PAGES, write_examples
from tests.support.programs import REPOSITORY
from tests.web.test_tls import make_certificate
from translator.config.bacnet_settings import BacnetSettings
from translator.config.computed import CaseKeys, ComputedKeys
from translator.config.devices import DeviceKeys
from translator.config.json_schema import mapping_schema, site_schema
from translator.config.mapping import load_mapping
from translator.config.mapping_format import MappingKeys, ModbusKeys, PointKeys, SnmpKeys, TrapKeys
from translator.config.model import HttpSettings, ModbusSettings
from translator.config.rtu_settings import RtuPort
from translator.config.shipped import shipped_mappings
from translator.config.site import load_site
from translator.config.snmp_settings import Community, Receiver, SnmpSettings, User
from translator.config.validation import keys_of
from translator.protocols.registry import PROTOCOLS

EXAMPLES = {
    f"{page.name}-{number}": textwrap.dedent(text)
    for page in PAGES
    for number, text in enumerate(
        re.findall(r"^ *```yaml\n(.*?)^ *```", page.read_text(), re.M | re.S)
    )
    if page.name != "add-a-protocol.md"  # needs its plug-in: see test_protocol_guide.py
} | {"deploy": (REPOSITORY / "deploy/site.yaml").read_text()}
SITE_VALIDATOR = jsonschema.Draft202012Validator(site_schema(PROTOCOLS))
MAPPING_VALIDATOR = jsonschema.Draft202012Validator(mapping_schema())


def has_key(text, pattern):
    return re.search(rf"^({pattern}):", text, re.MULTILINE)


def as_an_editor_reads(text):
    """YAML 1.2, in which `on` and `no` are text."""
    text = re.sub(r"!(env|file) ", "stand-in-for-", text)
    return json.loads(json.dumps(yaml.safe_load(re.sub(r"\b(on|off|yes|no):", r"'\1':", text))))


@pytest.mark.parametrize("name", EXAMPLES)
def test_an_example_loads_with_no_warning(name, tmp_path, monkeypatch):
    text, path = EXAMPLES[name], tmp_path / "example.yaml"
    for variable in re.findall(r"!env (\w+)", text):
        monkeypatch.setenv(variable, f"secret-{variable}")
    for file in re.findall(r"!file ([\w.-]+)", text):
        (tmp_path / file).write_text(f"secret-{file}")
    for file in re.findall(r"mapping: ([\w.-]+\.yaml)", text):
        (tmp_path / file).write_text("version: 1\nextends: sec-ups\n")
    write_examples(tmp_path)
    if "page.crt" in text:
        make_certificate(tmp_path)
    if not has_key(text, "version"):
        text = f"version: 1\n{text}"
    is_mapping = has_key(text, "points|extends|protocol")
    path.write_text(text)
    if "\nprotocol: site" not in text:  # which is loaded with the example of its site
        assert (load_mapping if is_mapping else load_site)(path, PROTOCOLS)[1] == []
    (MAPPING_VALIDATOR if is_mapping else SITE_VALIDATOR).validate(as_an_editor_reads(text))


@pytest.mark.parametrize("name", shipped_mappings())
def test_a_shipped_mapping_has_no_warning_and_binds_every_writable_field(name):
    mapping, warnings = load_mapping(name, PROTOCOLS)
    assert warnings == []
    assert all(p.snmp and p.modbus for p in mapping.points.values() if p.field.writable)
    MAPPING_VALIDATOR.validate(as_an_editor_reads(shipped_mappings()[name].read_text()))


def test_the_schemas_refuse_a_mistyped_key():
    assert not SITE_VALIDATOR.is_valid({"version": 1, "modbus": {"lisen": "127.0.0.1:502"}})
    assert not MAPPING_VALIDATOR.is_valid({"version": 1, "points": {"a": {"modbus": {"x": 1}}}})


SITE_MODELS = (DeviceKeys, SnmpSettings, Community, User, Receiver, ModbusSettings, HttpSettings)
REFERENCES = {
    "site.md": SITE_MODELS,
    "bacnet.md": (BacnetSettings,),
    "modbus-rtu.md": (RtuPort,),
    "mapping.md": (MappingKeys, PointKeys, SnmpKeys, ModbusKeys),
    "computed.md": (ComputedKeys, CaseKeys),
    "replace-a-card.md": (TrapKeys,),
    **{f"protocols/{name}.md": (protocol.options,) for name, protocol in PROTOCOLS.items()},
}


@pytest.mark.parametrize("page", REFERENCES)
def test_every_key_is_in_its_reference(page):
    text = (REPOSITORY / "docs" / page).read_text()
    keys = [key for model in REFERENCES[page] for key in keys_of(model)]
    assert [key for key in keys if f"`{key}" not in text] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!\w+:|#)([^)#]+)", page.read_text())
    assert [target for target in targets if not (page.parent / target).exists()] == []


def anchors_of(page):
    headings = re.findall(r"^#+ (.*)$", page.read_text(), re.M)
    return {re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_to_headings_that_exist(page):
    links = re.findall(r"\]\(([\w./-]*)#([^)]+)\)", page.read_text())
    assert [
        (file, anchor)
        for file, anchor in links
        if anchor not in anchors_of(page.parent / file if file else page)
    ] == []


def test_the_readme_lists_every_page():
    table = (REPOSITORY / "README.md").read_text().split("## Manual")[1]
    pages = (str(page.relative_to(REPOSITORY)) for page in DOCS.rglob("*.md"))
    assert [page for page in pages if f"({page})" not in table] == []
