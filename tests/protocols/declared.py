"""For protocols whose mappings declare their fields."""

import functools
import tempfile
import textwrap
from dataclasses import replace
from pathlib import Path

from tests.support.rig import Rig
from translator.config.mapping import load_mapping
from translator.protocols.registry import PROTOCOLS


@functools.cache
def mapping_of(text):
    """A shipped mapping by its name, or the one that this YAML gives."""
    if ":" not in text:
        return load_mapping(text, PROTOCOLS)[0]
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "device.yaml")
        path.write_text("version: 1\n" + textwrap.dedent(text))
        return load_mapping(path, PROTOCOLS)[0]


def protocol_of(mapping):
    """Its protocol, with its fields."""
    return replace(PROTOCOLS[mapping.protocol], fields=mapping.fields)


def simulator_of(mapping, **options):
    protocol = PROTOCOLS[mapping.protocol]
    return protocol.simulator(protocol.simulator_options(mapping=mapping, **options))


class DeclaredRig(Rig):
    """Polls with `mapping` a simulator that may have another."""

    def __init__(self, mapping, simulator, **keys):
        super().__init__(protocol_of(mapping), simulator, **keys)
        self.mapping, self.simulator = mapping, simulator

    def add(self, name="dev", **keys):
        return super().add(name, sources=self.mapping.sources, **keys)


def history(rig, field):
    """Each value that the field takes from now on, with None for unknown and offline."""
    seen = []
    store = rig.gateway.store
    store.on_change.append(lambda state, names: field in names and seen.append(state.get(field)))
    store.on_status.append(lambda state: seen.append(state.get(field)))
    return seen
