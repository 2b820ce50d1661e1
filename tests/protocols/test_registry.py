from translator.config.mapping import load_mapping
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
    assert sorted(protocols) == ["empower", "linkmanager", "racklink", "sec", "toy"]
    assert protocols["sec"].name == "sec"
    path = tmp_path / "toy.yaml"
    path.write_text("version: 1\nprotocol: toy\npoints:\n  epo: {modbus: {coil: 3}}\n")
    assert load_mapping(path, protocols)[0].points["epo"].modbus[0].address == 3
