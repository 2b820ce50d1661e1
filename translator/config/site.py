"""Reads a site file."""

from collections.abc import Mapping
from pathlib import Path

from translator.config import site_checks, snmp_checks
from translator.config.bacnet_checks import check_bacnet
from translator.config.bacnet_settings import BacnetSettings
from translator.config.devices import read_devices
from translator.config.document import Map, Place, read_document
from translator.config.mapping import MappingLoader
from translator.config.model import HttpSettings, ModbusSettings, Site, SnmpSettings
from translator.config.problems import Problem, Problems
from translator.config.rtu_checks import check_rtu
from translator.config.text_file import Unreadable
from translator.config.tls import read_tls
from translator.config.validation import Model, check_version, validate
from translator.config.write_access import check_write_from
from translator.core.giving_way import giving_way
from translator.core.protocol import ProtocolFacts
from translator.core.schema import Settings

MAX_DEVICES = 10_000
SECTIONS = ("version", "snmp", "modbus", "bacnet", "http", "devices")


class SiteKeys(Settings):
    """The keys of a site file that belong to no section."""

    state_dir: str = "state"
    """Where the gateway keeps what must outlast a restart. Relative to this file."""


def load_site(
    path: str | Path, protocols: Mapping[str, ProtocolFacts]
) -> tuple[Site, list[Problem]]:
    """The site and its warnings, or a ConfigError with every problem. Opens no link or port."""
    problems, site = Problems(), None
    try:
        root = read_document(Path(path), problems)
    except Unreadable as error:
        problems.add(Problem(str(path), 1, f"cannot read it: {error}"))
    else:
        if root is not None and check_version(root):
            site = _read_site(root, protocols)
    warnings = problems.conclude()
    assert site is not None
    return site, warnings


def _read_site(root: Place, protocols: Mapping[str, ProtocolFacts]) -> Site | None:
    if root.value.keys() & {"points", "extends", "protocol"}:
        root.error("this is a mapping file: name it as a device's 'mapping' in a site file")
        return None
    keys = validate(SiteKeys, root, elsewhere=SECTIONS) or SiteKeys()
    snmp = _section(SnmpSettings, root["snmp"])
    entries = _device_entries(root["devices"])
    mappings = MappingLoader(protocols, snmp.enterprise)
    path = root.document.path
    site = Site(
        path=path,
        state_dir=(path.parent / keys.state_dir).absolute(),
        devices=read_devices(entries, mappings, protocols),
        snmp=snmp,
        modbus=_section(ModbusSettings, root["modbus"]),
        http=(http := _section(HttpSettings, root["http"])),
        tls=read_tls(http.tls, root["http"]["tls"]),
        bacnet=None if root["bacnet"].value is None else validate(BacnetSettings, root["bacnet"]),
    )
    site_checks.check_ids(entries)
    site_checks.check_links(site.devices.values(), entries)
    site_checks.check_units(site, entries)
    site_checks.check_ports(site, root)
    snmp_checks.check_snmp(snmp, entries.value, root["snmp"])
    check_write_from(site.modbus.write_from, site.writable_action(), root["modbus"]["write_from"])
    check_rtu(site, root["modbus"]["rtu"], has_all_devices=len(site.devices) == len(entries.value))
    check_bacnet(site, root)
    site_checks.check_http(site.http, root["http"])
    for name in giving_way(list(entries.value)):
        del entries.value[name]  # to free thousands at once would hold Python's lock too long
    return site


def _section(model: type[Model], place: Place) -> Model:
    """After an error the defaults stand in, so that the other sections are still checked."""
    return (place.value is not None and validate(model, place)) or model()


def _device_entries(place: Place) -> Place:
    if isinstance(place.value, Map):
        if len(place.value) <= MAX_DEVICES:
            return place
        place.error(f"more than the limit of {MAX_DEVICES} devices")
    elif place.value is not None:
        place.error("'devices' takes a name for each key, as in 'ups1:', and no list")
    return Place(place.document, Map(), place.line)
