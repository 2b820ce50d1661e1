"""Translator and its peers, each serving the objects of table.py on loopback."""

import contextlib
import sys
from typing import NamedTuple

import yaml

from tests.bench import table
from tests.bench.client import compiled
from tests.bench.process import Process
from tests.bench.snmp_wire import AUTH_KEY, PRIV_KEY, USER
from tests.support.programs import REPOSITORY, agent, background, free_port
from translator.protocols.sec.simulator import SecSimulator, SimulatorOptions
from translator.protocols.simulator_ports import serve


class Server(NamedTuple):
    process: Process
    udp: int = 0
    tcp: int = 0
    device: str = ""
    """Whose view has the objects: what follows @ in the community, and the context."""


@contextlib.asynccontextmanager
async def _translator(folder):
    """Each object is the rating of a simulated UPS, which is polled as usual, plus an offset."""
    offsets = range(len(table.CELLS))
    point = {
        "snmp": [
            {"oid": table.oid_of(table.CELLS[n]), "type": "Integer32", "offset": n} for n in offsets
        ],
        "modbus": [{"register": n, "type": "uint16", "offset": n} for n in offsets],
    }
    mapping = {"version": 1, "protocol": "sec", "points": {"ups.power.nominal": point}}
    (folder / "table.yaml").write_text(yaml.safe_dump(mapping))
    keys = f"""
  communities: [{{name: public, from: 127.0.0.1}}]
  users:
    - {{name: {USER}, auth: sha256, auth_key: {AUTH_KEY}, priv: aes128, priv_key: {PRIV_KEY}}}"""
    with contextlib.closing(
        await serve(SecSimulator(SimulatorOptions()), "tcp://127.0.0.1:0")
    ) as ups:
        device = f'  ups: {{id: 1, mapping: table.yaml, link: "{ups.link}"}}'
        async with agent(folder, device, snmp_keys=keys, online=["ups"]) as running:
            yield Server(Process(running), running.snmp_port, running.modbus_port, device="ups")


def _cells_of(row):
    return " ".join(str(table.VALUES[column, row]) for column in table.COLUMNS)


def _mib():
    """As much as snmpd needs to know of the table."""

    def define(name, syntax, access, place, index=""):
        clauses = f'SYNTAX {syntax} MAX-ACCESS {access} STATUS current DESCRIPTION "" {index}'
        return f"{name} OBJECT-TYPE {clauses} ::= {{ {place} }}"

    _, *root, arc, _ = table.ENTRY.split(".")
    lines = [
        "BENCH-MIB DEFINITIONS ::= BEGIN",
        f"bench OBJECT IDENTIFIER ::= {{ iso {' '.join(root)} }}",
        define("benchTable", "SEQUENCE OF Entry", "not-accessible", f"bench {arc}"),
        define("entry", "Entry", "not-accessible", "benchTable 1", "INDEX { row }"),
        define("row", "INTEGER", "not-accessible", "entry 1"),
        *(define(f"column{n}", "INTEGER", "read-only", f"entry {n}") for n in table.COLUMNS),
        "END\n",
    ]
    return "\n".join(lines)


@contextlib.asynccontextmanager
async def _snmpd(folder):
    """Its table is held in memory, which is quicker than a line of `override` for each object."""
    port, settings = free_port(), folder / "bench-snmpd.conf"
    lines = [
        "rocommunity public 127.0.0.1",
        f"createUser {USER} SHA-256 {AUTH_KEY} AES {PRIV_KEY}",
        f"rouser {USER} priv",
        "dontLogTCPWrappersConnects yes",
        "table benchTable",
        *(f"add_row benchTable {row} {_cells_of(row)}" for row in table.ROWS),
    ]
    settings.write_text("\n".join(lines) + "\n")
    options = ["-f", "-Lo", "-C", "-c", settings, "-I", "vacm_conf,usmConf"]
    mib = folder / "BENCH-MIB.txt"
    mib.write_text(_mib())
    env = {"SNMP_PERSISTENT_DIR": str(folder / "snmpd"), "MIBS": str(mib)}
    async with background("snmpd", *options, f"udp:127.0.0.1:{port}", env=env) as running:
        await running.prints("NET-SNMP version")
        yield Server(Process(running), udp=port)


@contextlib.asynccontextmanager
async def _pysnmp(folder):
    port, module = free_port(), "tests.bench.pysnmp_peer"
    async with background(sys.executable, "-m", module, port, cwd=REPOSITORY) as running:
        await running.prints("ready")
        yield Server(Process(running), udp=port)


@contextlib.asynccontextmanager
async def _libmodbus(folder):
    port, program = free_port(), compiled("modbus_peer", folder, "-lmodbus")
    async with background(program, port, len(table.CELLS), table.FIRST_VALUE) as running:
        await running.prints("ready")
        yield Server(Process(running), tcp=port)


SERVERS = {"Translator": _translator, "snmpd": _snmpd, "pysnmp": _pysnmp, "libmodbus": _libmodbus}
