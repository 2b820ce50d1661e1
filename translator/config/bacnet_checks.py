"""Checks the `bacnet` section against the site's devices and their mappings."""

import ipaddress

from translator.config.bacnet_settings import MAX_INSTANCE, BacnetSettings
from translator.config.document import Place
from translator.config.model import Site
from translator.config.write_access import check_write_from
from translator.core.bacnet_objects import BacnetObject, objects_of
from translator.core.mapping import DeviceMapping


def check_bacnet(site: Site, root: Place) -> None:
    """Report what is wrong with a site's BACnet settings and objects.

    Nothing is checked in a site without the section, so no older file is refused.
    """
    settings = site.bacnet
    if settings is None:
        return
    _check_discovery(settings, root["bacnet"])
    check_write_from(settings.write_from, site.writable_action(), root["bacnet"]["write_from"])
    checked = set()
    for name, device in site.devices.items():
        place = root["devices"][name]
        if (instance := settings.instance + device.id) > MAX_INSTANCE:
            advice = "lower its id, or bacnet's 'instance'"
            place["id"].error(
                f"{name} would be BACnet device {instance}, above {MAX_INSTANCE}: {advice}"
            )
        if name == settings.device_name:
            root["bacnet"]["name"].error(f"a device is called {name} too")
        if device.mapping not in checked:
            checked.add(device.mapping)
            _check_instances(device.mapping, place["mapping"])


def _check_discovery(settings: BacnetSettings, place: Place) -> None:
    (host, port), subnet = settings.listen
    address = ipaddress.IPv4Address(host)
    has_prefix = "/" in str(place["listen"].value)
    if not (has_prefix or subnet or settings.bbmd or address.is_loopback or address.is_unspecified):
        place["listen"].warn(
            "without its subnet's prefix the gateway hears no broadcast, and clients will not "
            f"find it: write {host}/24:{port} or the like, or /32 if that is meant"
        )
    if settings.bbmd == settings.listen.endpoint:
        place["bbmd"].error("this is the gateway's own address: give the BBMD's")


def _check_instances(mapping: DeviceMapping, place: Place) -> None:
    owners: dict[int, BacnetObject] = {}
    for one in objects_of(mapping):
        if (owner := owners.setdefault(one.identifier, one)) is not one:
            place.error(
                f"{owner.field.name} and {one.field.name} would both be BACnet {one}: in the "
                "mapping, give one of them 'bacnet: {instance: N}' or 'bacnet: null'"
            )
