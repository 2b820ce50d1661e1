"""The real SNMP server on loopback, with devices that have a value for every readable field."""

import contextlib
import json
from types import SimpleNamespace

import pytest

from tests.export.regenerate import site_of, site_text
from tests.support.programs import TOOLS, free_port
from translator.core.fields import Kind
from translator.core.gateway import Gateway
from translator.export.catalog import EXPORTS
from translator.snmp.server import SnmpServer
from translator.storage import StateFolder

TEXT = "Kühl {$1}"
USER = {"name": "nms", "auth": "sha256", "auth_key": "auth-secret"}


def ietf_mibs():
    if not (TOOLS / "mibs" / "UPS-MIB").exists():
        pytest.skip("the IETF's MIB modules are missing: run .ci/fetch-mibs")
    return TOOLS / "mibs"


def export_to(folder, kind, site):
    """The paths of the files."""
    files = {folder / name: text for name, text in EXPORTS[kind](site).items()}
    for path, text in files.items():
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
    return list(files)


def _plausible(field):
    if field.kind is Kind.TEXT:
        return TEXT
    if field.kind is Kind.LABEL:
        calm = [code for code in field.labels if not field.is_alarm(code)]
        return min(calm, key=abs)
    if field.name.startswith("threshold."):
        return 20  # as its reading, which is then in no alarm
    return 1 if field.range is None else min(max(20, field.range[0]), field.range[1])


@contextlib.asynccontextmanager
async def full_agent(folder, mappings, enterprise=None, limits=None):
    """The result has `site`, `port`, and `states` by device name."""
    port = free_port()
    settings = {"listen": f"127.0.0.1:{port}", "communities": [{"name": "public"}], "users": [USER]}
    settings.update({"enterprise": enterprise} if enterprise else {})
    text = site_text(mappings, f"snmp: {json.dumps(settings)}")
    for name, own in (limits or {}).items():
        text = text.replace(f"  {name}: {{", f"  {name}: {{limits: {json.dumps(own)}, ")
    site = site_of(text)
    gateway = Gateway()
    server = SnmpServer(gateway, StateFolder(folder / "state"))
    try:
        await server.listen(site)
        for name, device in site.devices.items():
            state = gateway.store.add(name, device.fields, stale_after=86400)
            fields = (point.field for point in device.mapping.points.values())
            state.report({field.name: _plausible(field) for field in fields if field.readable})
            state.link_up = True
            state.complete()
        server.configure(site)
        running = SimpleNamespace(site=site, port=port, states=gateway.store.devices)
        yield running
    finally:
        await server.close()
