"""`translator backup` and `restore`."""

import json
import os
import shutil
import socket
import time
from dataclasses import replace

import pytest
from typer.testing import CliRunner

from tests.web.test_tls import make_certificate
from translator.appliance import archive
from translator.cli.main import app

SENSORS = '{"version": 1, "sensors": {"0000000000000001": 7}}'
SITE = """\
version: 1  # my comment
snmp:
  communities: [{name: !env FROM_FILE}, {name: !env FROM_SHELL}, {name: !file "%s/keys/one"}]
http: {listen: 127.0.0.1:8080, tls: {certificate: keys/page.crt, key: keys/page.key}}
devices:
  ups: {id: 1, mapping: maps/mine.yaml, link: /dev/null}
"""


def translator(*arguments):
    return CliRunner().invoke(app, list(map(str, arguments)), catch_exceptions=False)


def files_in(folder):
    return {
        str(at.relative_to(folder)): at.is_file() and at.read_bytes() for at in folder.rglob("*")
    }


@pytest.fixture
def box(tmp_path):
    folder = tmp_path / "box"
    for name, text in {
        "site.yaml": SITE % folder,
        "environment": "FROM_FILE=first\n",
        "keys/one": "third\n",
        "maps/mine.yaml": "version: 1\nextends: base.yaml\n",
        "maps/base.yaml": "version: 1\nextends: sec-ups\nmibs: [../mibs]\n",
        "mibs/own/OWN-MIB": "OWN-MIB DEFINITIONS ::= BEGIN\nEND\n",
        "unrelated.txt": "",
        "state/snmp-engine.json": '{"version": 1, "engine_id": "80001f880501", "boots": 4}',
        "state/sensors-hub.json": SENSORS,
        "state/alarms.json": '{"version": 1, "devices": {}}',
        "state/held-actions.json": '{"version": 1, "devices": []}',
    }.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)
    make_certificate(folder / "keys")
    return folder


def back_up(box):
    file = box.parent / "box.tar.gz"
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("FROM_SHELL", 'se"cond')
        result = translator("backup", file, "--site", box / "site.yaml")
    assert result.exit_code == 0, result.output
    return file


def boots(box):
    return json.loads((box / "state/snmp-engine.json").read_text())["boots"]


def test_a_replacement_box_gets_all_that_the_site_uses(box):
    file, before = back_up(box), files_in(box)
    assert archive.unpack(file).outside == {}
    shutil.rmtree(box)
    assert translator("restore", file, "--to", box, "--check").exit_code == 0 and not box.exists()
    result = translator("restore", file, "--to", box)
    assert result.exit_code == 0, result.output
    after = files_in(box)
    assert before.keys() - after.keys() == {"unrelated.txt", "state/alarms.json"}
    assert {name for name in after if after[name] != before[name]} == {
        *("environment", "state/snmp-engine.json", "state/held-actions.json")
    }
    assert b'FROM_SHELL="se\\"cond"' in after["environment"]
    assert b'"80001f880501"' in after["state/snmp-engine.json"]
    assert json.loads(after["state/held-actions.json"])["restored"] is True
    assert {at.stat().st_mode & 0o777 for at in (file, *box.rglob("*")) if at.is_file()} == {0o600}
    assert translator("check", box / "site.yaml", "--env-file", box / "environment").exit_code == 0
    assert f"run {box}/site.yaml --env-file {box}/environment" in result.output


def test_the_boot_count_never_falls_even_with_no_clock(box, monkeypatch):
    file, counts = back_up(box), []
    for seconds in (0, 0, time.time(), 0):
        monkeypatch.setattr(time, "time", lambda seconds=seconds: seconds)
        assert translator("restore", file, "--to", box, "--force").exit_code == 0
        counts.append(boots(box))
    assert 100_000 < counts[0] < counts[1] < counts[2] < counts[3]


def test_force_keeps_what_it_replaces(box):
    file = back_up(box)
    (box / "site.yaml").write_text("later")
    (box / "state/sensors-other.json").write_text(SENSORS)
    assert translator("restore", file, "--to", box, "--force").exit_code == 0
    (kept,) = box.glob("replaced-*")
    assert (kept / "site/site.yaml").read_text() == "later"
    assert (kept / "state/sensors-other.json").exists()
    assert not (box / "state/sensors-other.json").exists() and (box / "unrelated.txt").exists()


def test_what_belongs_elsewhere_is_not_written_there(box, tmp_path):
    (secret := tmp_path / "secret").write_text("fourth")
    state = tmp_path / "var"
    (box / "site.yaml").write_text(
        f"version: 1\nstate_dir: {state}\nsnmp:\n  communities:\n    - name: !file {secret}\n"
    )
    file = back_up(box)
    secret.unlink()
    new = tmp_path / "new"
    assert "give --state-dir" in translator("restore", file, "--to", new).stderr
    result = translator("restore", file, "--to", new, "--state-dir", new / "own")
    assert result.exit_code == 1 and f"{new}/outside{secret} to {secret}" in result.stderr
    assert not secret.exists() and not state.exists()
    shutil.copy(f"{new}/outside{secret}", secret)
    assert f"state_dir: {new}/own\n" in (new / "site.yaml").read_text()
    assert translator("check", new / "site.yaml").exit_code == 0


@pytest.mark.parametrize(
    ("trouble", "words"),
    [
        ("no force", "give --force"),
        ("cut short", "is damaged"),
        ("a changed byte", "is damaged"),
        ("a path that leads out", "is damaged"),
        ("a later format", "a later release"),
        ("a faulty site", "site.yaml:2: error"),
        ("a link that leads out", "leads out of"),
        ("a running gateway", "stop it first"),
    ],
)
def test_a_restore_that_is_refused_changes_nothing(box, tmp_path, monkeypatch, trouble, words):
    file = back_up(box)
    data, saved = file.read_bytes(), archive.unpack(file)
    with socket.socket(socket.AF_UNIX) as gateway:
        match trouble:
            case "cut short":
                data = data[:-5]
            case "a changed byte":
                data = data[:200] + bytes([data[200] ^ 1]) + data[201:]
            case "a path that leads out":
                data = archive.pack(replace(saved, site=saved.site | {"../stray": b""}))
            case "a later format":
                with monkeypatch.context() as patch:
                    patch.setattr(archive, "FORMAT_VERSION", 2)
                    data = archive.pack(saved)
            case "a faulty site":
                data = archive.pack(replace(saved, site={"site.yaml": b"version: 1\nnew: 1\n"}))
            case "a link that leads out":
                (box / "maps").symlink_to((box / "maps").rename(tmp_path / "elsewhere"))
            case "a running gateway":
                monkeypatch.chdir(box)
                gateway.bind("state/gateway-1.sock")
                gateway.listen()
        file.write_bytes(data)
        before = files_in(tmp_path)
        result = translator("restore", file, "--to", box, *["--force"] * (trouble != "no force"))
    assert (result.exit_code, words in result.stderr) == (1, True), result.output
    assert files_in(tmp_path) == before and "FROM_FILE" not in os.environ


def test_a_backup_replaces_only_another_backup(box):
    assert back_up(box) == back_up(box)
    result = translator("backup", box / "site.yaml", "--site", box / "site.yaml")
    assert "is no backup" in result.stderr and (box / "site.yaml").read_text() == SITE % box
