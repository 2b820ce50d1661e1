"""Names from MIB files, as vendors write them."""

import pytest

from tests.export.full_agent import ietf_mibs
from tests.support.examples import DOCS
from translator.config.mibs import cache, compiler
from translator.config.mibs.library import MibLibrary
from translator.config.mibs.standard import standard_modules

ACME = (1, 3, 6, 1, 4, 1, 32473)
V1 = (DOCS / "examples/ACME-MIB.txt").read_text()
HEAD = "protocol: sec\nmibs: ACME.mib"
ROOT = """ACME-SMI DEFINITIONS ::= BEGIN
IMPORTS MODULE-IDENTITY, enterprises FROM SNMPv2-SMI TEXTUAL-CONVENTION FROM SNMPv2-TC;
acme MODULE-IDENTITY LAST-UPDATED "1" DESCRIPTION "no ORGANIZATION" ::= { enterprises 32473 }
Level ::= TEXTUAL-CONVENTION STATUS current DESCRIPTION "a MACRO, a CHOICE; the END"
    SYNTAX INTEGER { ok(5), Low(6) depleted(7), }
END
"""
SLOPPY = """-- Copyright \xa9 "Acme
acme_v2-MIB DEFINITIONS ::= BEGIN
IMPORTS acme Level FROM ACME-SMI Gone, FROM GONE-MIB ifIndex FROM IF-MIB;
Acme_Level OBJECT-TYPE SYNTAX Level MAX-ACCESS read-only STATUS current
    DESCRIPTION "25 \xb0C -- no comment" DEFVAL { -1 } ::= { acme 7 1 }
acmeName OBJECT-TYPE SYNTAX DisplayString (size (0..MAX)) ACCESS read-only STATUS current
    ::= { acme 8 }
acmeOdd OBJECT-TYPE SYNTAX Gone MAX-ACCESS read-only STATUS current ::= { acme 9 }
acmeLost OBJECT IDENTIFIER ::= { nowhere 1 }
acmeTrap NOTIFICATION-TYPE OBJECTS { ifIndex, acmeName, } STATUS current DESCRIPTION ""
    ::= { acme 0 4 }
END
"""


@pytest.fixture
def acme(folder):
    (folder.path / "ACME.mib").write_text(V1)
    return folder


@pytest.fixture
def vendor(folder):
    (mibs := folder.path / "mibs").mkdir()
    (mibs / "root.my").write_text(ROOT)
    (mibs / "v2.txt").write_bytes(SLOPPY.replace("\n", "\r\n").encode("cp1252") + b"\x1a")
    (mibs / "broken.mib").write_text("BROKEN-MIB DEFINITIONS ::= BEGIN\n\nbrokenThing ? END")
    (mibs / "SNMPv2-TC").write_text("SNMPv2-TC DEFINITIONS ::= BEGIN ? END")
    (mibs / "manual.pdf").write_bytes(bytes(range(256)))
    return folder


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252", "shift_jis"])
@pytest.mark.parametrize("ending", ["\r\n", "\r"])
def test_smiv1_however_it_was_saved(folder, encoding, ending):
    text = V1.replace("made-up", "\u3001" if encoding == "shift_jis" else "\u201cmade\u201d \xb0")
    (folder.path / "ACME.mib").write_bytes(text.replace("\n", ending).encode(encoding))
    entry = "{snmp: {oid: 'ACME-MIB::acmeStatus', values: {ok: onLine, low: 15, depleted: %s}}}"
    (binding,) = folder.point("battery.status", entry % "ONBATTERY(3)", HEAD).snmp
    assert (binding.oid, binding.type) == ((*ACME, 1, 1, 0), "Integer32")
    assert binding.conversion.values == {"ok": 2, "low": 15, "depleted": 3}


def test_a_sloppy_collection_with_broken_files(vendor):
    entry = "{snmp: {oid: Acme_Level.0}, traps: {low: 'acme_v2-MIB::acmeTrap'}}"
    point = vendor.point("battery.status", entry, "protocol: sec\nmibs: mibs")
    assert point.snmp[0].oid == (*ACME, 7, 1, 0)
    assert point.snmp[0].conversion.values == {"ok": 5, "low": 6, "depleted": 7}
    assert (point.traps["low"].oid, point.traps["low"].objects) == ((*ACME, 0, 4), ((*ACME, 8, 0),))


@pytest.mark.parametrize(
    ("mibs", "oid", "words"),
    [
        ("mibs", "BROKEN-MIB::brokenThing.0", "cannot compile mibs/broken.mib:3: '?' cannot stand"),
        ("mibs/broken.mib", "x.0", "m.yaml:3: error: cannot compile mibs/broken.mib:3"),
        ("mibs/manual.pdf", "x.0", "mibs/manual.pdf"),
        ("mibs/none", "x.0", "cannot read the MIB mibs/none: no such file"),
        ("mibs/v2.txt", "acmeName.0", "v2.txt:6: acmeName needs 'acme', which comes from ACME-SMI"),
        ("mibs", "acmeLost.1.0", "v2.txt:9: acmeLost needs 'nowhere', which is not defined"),
        ("mibs", "acmeOdd.0", "'type' is missing: no file under 'mibs' defines Gone"),
        ("mibs", "PowerNet-MIB::x.0", "the module PowerNet-MIB is in no file under 'mibs'"),
        ("mibs", "ACME-SMI::acmee.1", "did you mean 'acme'"),
        ("[mibs, ACME.mib]", "acmeTrap", "has no value of its own"),
        ("ACME.mib", "acmeAmps", "add the row"),
        ("ACME.mib", "acmePhaseEntry.2.1", "'type' is missing"),
        ("ACME.mib", "mib-2.acmeCharge.0", "not below mib-2"),
    ],
)
def test_a_name_that_leads_nowhere(vendor, acme, mibs, oid, words):
    entry, head = f"{{snmp: {{oid: '{oid}'}}}}", f"protocol: sec\nmibs: {mibs}"
    assert words in vendor.error(vendor.point, "battery.charge", entry, head)


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("SYNTAX Gauge\n", "SYNTAX Gauge Gauge\n", "ACME.mib:22: 'Gauge' cannot"),
        ("\nEND", "", "the file stops before its END"),
        ("{ acme 1 }", "{ acmeCharge 1 }", "is defined below itself"),
    ],
)
def test_a_faulty_file_gets_its_name_line_and_cause(folder, old, new, words):
    (folder.path / "ACME.mib").write_text(V1.replace(old, new))
    assert words in folder.error(folder.point, "battery.charge", "{snmp: {oid: acmeCharge}}", HEAD)


@pytest.mark.parametrize(
    ("name", "entry", "words"),
    [
        ("battery.charge", "snmp: {oid: acmeCharge.0, type: INTEGER}", "is Gauge32 in ACME-MIB"),
        ("ups.model", "snmp: {oid: acmeCharge.0}", "is text"),
        ("output.source", "snmp: {oid: acmeStatus.0}", "give 'values'"),
        ("alarm.epo", "snmp: {oid: acmeStatus.0, values: {ok: onLin}}", "did you mean 'onLine'"),
        ("alarm.epo", "traps: {alarm: acmeStatus}", "is an object, and no trap"),
        ("battery.charge", "traps: {low: acmeOnBattery}", "has no labels"),
    ],
)
def test_a_binding_that_contradicts_the_mib(acme, name, entry, words):
    assert words in acme.error(acme.point, name, f"{{{entry}}}", HEAD)


def test_a_name_in_two_modules_needs_its_module(acme):
    (acme.path / "B.mib").write_text(V1.replace("ACME-MIB", "B-MIB").replace("32473", "1"))
    head, entry = "protocol: sec\nmibs: [ACME.mib, B.mib]", "{snmp: {oid: '%sacmeCharge'}}"
    both = "ACME-MIB::acmeCharge or B-MIB::acmeCharge"
    assert both in acme.error(acme.point, "battery.charge", entry % "", head)
    assert acme.point("battery.charge", entry % "b-mib::", head).snmp[0].oid[6] == 1


def test_standard_names_need_no_file_and_tenths_are_not_overlooked(folder):
    entry = "{snmp: {oid: 'UPS-MIB::upsBatteryVoltage.0'}, ups_alarm: {}}"
    assert folder.point("battery.voltage", entry).snmp[0].oid == (1, 3, 6, 1, 2, 1, 33, 1, 2, 5, 0)
    assert "scale: 10" in folder.warnings[0]
    assert MibLibrary().find("sysName", "RFC1213-MIB").oid == (1, 3, 6, 1, 2, 1, 1, 5)


@pytest.mark.parametrize("module", ["SNMPv2-MIB", "UPS-MIB", "ENTITY-MIB", "ENTITY-SENSOR-MIB"])
def test_the_standard_names_are_the_ietfs(module):
    def facts(found):
        return found.oid, found.type, found.labels, found.is_column, [o.oid for o in found.objects]

    ours, theirs = MibLibrary(), MibLibrary()
    theirs.add(ietf_mibs())
    (compiled,) = compiler.compile_text((ietf_mibs() / module).read_text())
    for name, definition in standard_modules()[module].definitions.items():
        assert name in compiled.definitions
        if definition.path:
            assert facts(ours.find(name, module)) == facts(theirs.find(name, module))


def test_a_file_is_compiled_once_and_a_bad_cache_does_no_harm(tmp_path, monkeypatch):
    compiles, compile_text = [], compiler.compile_text
    monkeypatch.setattr(compiler, "compile_text", lambda t: compiles.append(t) or compile_text(t))
    monkeypatch.setattr(cache, "MAX_CACHED_FILES", 2)
    monkeypatch.setenv("CACHE_DIRECTORY", str(tmp_path))

    def charge(text=V1):
        (tmp_path / "ACME.mib").write_text(text)
        (library := MibLibrary()).add(tmp_path / "ACME.mib")
        return library.find("acmeCharge")

    assert (charge(), len(compiles)) == (charge(), 1)
    (kept,) = (tmp_path / "mibs").iterdir()
    kept.write_text(kept.read_text()[:50])
    assert charge().oid == (*ACME, 1, 2)
    assert [charge(V1.replace("32473", str(n))).oid[6] for n in (1, 2)] == [1, 2]
    assert len(list((tmp_path / "mibs").iterdir())) == 2
    monkeypatch.setenv("CACHE_DIRECTORY", str(tmp_path / "ACME.mib"))
    assert charge().type == "Gauge32"
