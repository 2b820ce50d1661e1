"""What a release offers to programs and files. Run with that release, it wrote `surface.json`."""

import dataclasses
import hashlib
import importlib
import inspect

import typer

from translator.cli.main import app
from translator.config.mapping import load_mapping
from translator.protocols.registry import PROTOCOLS

MODULES = [
    *(f"core.{name}" for name in ("clock", "errors", "fields", "schema", "store", "trace")),
    *(f"protocols.{name}" for name in ("driver", "protocol", "simulation")),
    *(f"links.{name}" for name in ("link", "connection", "udp", "address")),
    "storage",
]
CLASSES = ["config.model.Polling", "core.protocol.ProtocolFacts"] + [
    f"core.gate.{name}" for name in ("Reason", "Write", "WriteError")
]


def _members(name, thing):
    yield name
    if inspect.isclass(thing):
        fields = dataclasses.fields(thing) if dataclasses.is_dataclass(thing) else ()
        own = (vars(base) for base in thing.__mro__ if base.__module__.startswith("translator"))
        for member in {*(key for each in own for key in each), *(field.name for field in fields)}:
            if not member.startswith(("_", "model_")):
                yield f"{name}.{member}"
                yield from _parameters(f"{name}.{member}", getattr(thing, member, None))
        yield from _parameters(name, vars(thing).get("__init__"))
    yield from _parameters(name, thing)


def _parameters(name, function):
    if inspect.isfunction(function):
        yield from (f"{name}({each})" for each in inspect.signature(function).parameters)


def python_api():
    names = set()
    for path in MODULES:
        module = importlib.import_module(f"translator.{path}")
        for name, thing in vars(module).items():
            is_ours = getattr(thing, "__module__", "").startswith("translator") or name.isupper()
            if is_ours and not name.startswith("_") and not inspect.ismodule(thing):
                names.update(_members(f"{path}.{name}", thing))
    for path in CLASSES:
        module, _, name = path.rpartition(".")
        names.update(_members(path, getattr(importlib.import_module(f"translator.{module}"), name)))
    return names


def commands():
    def words(command, path):
        yield from (f"{path} {flag}" for each in command.params for flag in each.opts)
        for name, each in getattr(command, "commands", {}).items():
            yield from words(each, f"{path} {name}")

    return set(words(typer.main.get_command(app), "translator"))


def field_names():
    """Each field with its unit, aliases and labels. The first row of a table stands for it."""
    return {
        f"{protocol} {field.name} {fact}"
        for protocol in ("empower", "linkmanager", "racklink", "sec")
        for field in PROTOCOLS[protocol].fields
        if set(field.index.values()) <= {1}
        for fact in (
            field.unit,
            *field.aliases,
            *map("{}={}".format, field.labels, field.labels.values()),
        )
    }


def bindings(path):
    """Each OID and register of a mapping file, with its field and all that shapes its value."""
    found = set()
    for name, point in load_mapping(path, PROTOCOLS)[0].points.items():
        for each in (*point.snmp, *point.modbus):
            where = [
                getattr(each, key, None) for key in ("oid", "address", "width", "bit", "order")
            ]
            how = each.conversion
            shape = (how.served_unit, float(how.scale), float(how.offset))
            found.add(
                (name, each.type.value, repr(where), shape, tuple((how.values or {}).items()))
            )
    return found


def digest(found):
    return hashlib.sha256("\n".join(sorted(map(repr, found))).encode()).hexdigest()
