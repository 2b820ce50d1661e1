"""Finding protocols and plug-ins by name."""

import sys

import pytest

from translator.config.json_schema import site_schema
from translator.config.mapping import load_mapping
from translator.config.problems import ConfigError
from translator.config.site import load_site
from translator.protocols.registry import Registry


def test_another_distribution_adds_a_protocol_and_replaces_none_of_ours(tmp_path, monkeypatch):
    info = tmp_path / "acme-1.0.dist-info"
    info.mkdir()
    (info / "METADATA").write_text("Name: acme\nVersion: 1.0\n")
    (info / "entry_points.txt").write_text(
        "[translator.protocols]\ntoy = tests.support.toy:TOY\nsec = tests.support.toy:TOY\n"
    )
    monkeypatch.syspath_prepend(tmp_path)
    protocols = Registry()
    assert sorted(protocols) == [
        "empower",
        "linkmanager",
        "modbus",
        "racklink",
        "sec",
        "snmp",
        "toy",
    ]
    assert protocols["sec"].name == "sec"
    path = tmp_path / "toy.yaml"
    path.write_text("version: 1\nprotocol: toy\npoints:\n  epo: {modbus: {coil: 3}}\n")
    assert load_mapping(path, protocols)[0].points["epo"].modbus[0].address == 3


@pytest.fixture
def plugins(tmp_path, monkeypatch):
    """A plug-in that works and one that cannot be imported, each with a mapping."""
    codes = {"good": "from tests.support.toy import TOY as P", "bad": "import no_such_library"}
    for name, code in codes.items():
        (tmp_path / f"{name}_plugin/mappings").mkdir(parents=True)
        (tmp_path / f"{name}_plugin/__init__.py").write_text(code)
        mapping = f"version: 1\nprotocol: {'toy' if name == 'good' else name}\n"
        for stem in (f"{name}-box", "sec-ups"):
            (tmp_path / f"{name}_plugin/mappings/{stem}.yaml").write_text(mapping)
    (info := tmp_path / "both-1.0.dist-info").mkdir()
    (info / "METADATA").write_text("Name: both\nVersion: 1.0\n")
    (info / "entry_points.txt").write_text(
        "[translator.protocols]\ntoy = good_plugin:P\nbad = bad_plugin:P\nodd = os:path\n"
    )
    monkeypatch.syspath_prepend(tmp_path)
    yield Registry()
    sys.modules.pop("good_plugin", None)


def site_with(folder, protocols, *mappings):
    entries = [
        f"  d{n}: {{id: {n}, mapping: {at}, link: /dev/ttyS{n}}}"
        for n, at in enumerate(mappings, 1)
    ]
    (folder / "site.yaml").write_text("\n".join(["version: 1", "devices:", *entries]))
    return load_site(folder / "site.yaml", protocols)[0]


def test_a_plugins_mapping_is_found_by_name_and_replaces_none_of_ours(tmp_path, plugins):
    (tmp_path / "own.yaml").write_text("version: 1\nextends: Good-Box\n")
    site = site_with(tmp_path, plugins, "good-box", "own.yaml", "sec-ups")
    assert [device.protocol.name for device in site.devices.values()] == ["toy", "toy", "sec"]


def test_a_broken_plugin_is_an_error_for_its_own_devices_only(tmp_path, plugins):
    assert {"bad", "odd"} == set(plugins) - set(dict(plugins.items()))
    assert site_schema(plugins)
    with pytest.raises(ConfigError) as failure:
        site_with(tmp_path, plugins, "sec-ups", "bad-box")
    (problem,) = failure.value.problems
    assert problem.line == 4 and "No module named 'no_such_library'" in problem.message
