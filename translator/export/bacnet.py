"""`export bacnet`: the point list in the EDE format, and a statement of what is supported."""

import csv
import io
import time
from collections.abc import Iterable, Iterator

from translator import __version__
from translator.bacnet import limits
from translator.config.bacnet_settings import MAX_SUBSCRIPTIONS, PROVISIONAL_VENDOR, BacnetSettings
from translator.config.model import Device, Site
from translator.core.bacnet_objects import (
    NO_UNITS,
    UNIT_CODES,
    BacnetObject,
    ObjectType,
    objects_of,
)
from translator.core.fields import Kind
from translator.core.text import printable

_COLUMNS = (
    *("# keyname", "device obj.-instance", "object-name", "object-type", "object-instance"),
    *("description", "present-value-default", "min-present-value", "max-present-value"),
    *("settable", "supports COV", "hi-limit", "low-limit", "state-text-reference", "unit-code"),
    "vendor-specific-address",
)
_MANDATORY_COLUMNS = 5

Row = Iterable[object]


def bacnet_files(site: Site) -> dict[str, str]:
    """A site with no `bacnet` section has no instances, and gets the statement alone."""
    settings = site.bacnet
    if settings is None:
        return {"bacnet-pics.txt": _statement(None)}
    texts: dict[tuple[str, ...], int] = {}
    points = list(_points(site, settings, texts))
    head: list[Row] = [
        ["#Engineering-Data-Exchange - B.I.G.-EU"],
        ["PROJECT_NAME", settings.device_name],
        ["VERSION_OF_REFERENCEFILE", 1],
        ["TIMESTAMP_OF_LAST_CHANGE", time.strftime("%d.%m.%Y")],
        ["AUTHOR_OF_LAST_CHANGE", f"Translator {__version__}"],
        ["VERSION_OF_LAYOUT", "2.3"],
        [
            "#mandatory",
            *["mandatory"] * (_MANDATORY_COLUMNS - 1),
            *["optional"] * (len(_COLUMNS) - _MANDATORY_COLUMNS),
        ],
        _COLUMNS,
    ]
    units = {NO_UNITS: "no units"} | {code: unit for unit, code in UNIT_CODES.items()}
    return {
        "bacnet_EDE.csv": _csv(*head, *points),
        "bacnet_StateTexts.csv": _csv(
            ["#State Text Reference"],
            ["#Reference Number", "Text 1 or Inactive-Text", "Text 2 or Active-Text", "Text 3"],
            *([number, *states] for states, number in texts.items()),
        ),
        "bacnet_Units.csv": _csv(["#Units"], ["#Code", "Unit Text"], *sorted(units.items())),
        "bacnet_ObjTypes.csv": _csv(
            ["#Object Types"], ["#Code", "Object Type"], *([int(at), str(at)] for at in ObjectType)
        ),
        "bacnet-pics.txt": _statement(settings),
    }


def _points(
    site: Site, settings: BacnetSettings, texts: dict[tuple[str, ...], int]
) -> Iterator[Row]:
    yield _device_row(settings.device_name, settings.instance, "Protocol gateway")
    for device in sorted(site.devices.values(), key=lambda device: device.id):
        instance = settings.instance + device.id
        yield _device_row(device.name, instance, device.mapping.description)
        for one in sorted(objects_of(device.mapping), key=lambda one: one.identifier):
            states = tuple(state.text for state in one.states)
            reference = texts.setdefault(states, len(texts) + 1) if states else ""
            yield _object_row(device, instance, one, reference)


def _device_row(name: str, instance: int, description: str) -> Row:
    start = [name, instance, name, int(ObjectType.DEVICE), instance, description]
    return [*start, "", "", "", "N", "N", "", "", "", "", ""]


def _object_row(device: Device, instance: int, one: BacnetObject, reference: int | str) -> Row:
    field, is_number = one.field, one.field.kind is Kind.NUMBER
    bounds = field.range if is_number and field.writable and field.range else ("", "")
    return [
        *(f"{device.name}.{field.name}", instance, field.name, int(one.type), one.instance),
        *(one.description, "", *bounds, "Y" if field.name in device.writable else "N", "Y"),
        *("", "", reference, one.units if is_number else "", ""),
    ]


def _csv(*rows: Row) -> str:
    text = io.StringIO()
    csv.writer(text, delimiter=";").writerows(map(_cell, row) for row in rows)
    return text.getvalue()


def _cell(value: object) -> str:
    """Text stays text in a spreadsheet."""
    if isinstance(value, float):
        return f"{value:.10g}"
    text = printable(str(value))
    is_formula = isinstance(value, str) and text.lstrip().startswith(tuple("=+-@"))
    return f"'{text}" if is_formula else text


def _statement(settings: BacnetSettings | None) -> str:
    vendor = str(settings.vendor_id if settings else PROVISIONAL_VENDOR)
    if vendor == str(PROVISIONAL_VENDOR):
        vendor += " (provisional: ASHRAE has not assigned it to this product)"
    where, most = "Not on BACnet: its site file has no 'bacnet' section", MAX_SUBSCRIPTIONS
    if settings:
        where = f"Device {settings.instance} at {settings.listen}, router to {settings.network}"
        most = settings.max_subscriptions
    return f"""\
BACnet protocol implementation conformance statement (PICS)

The gateway has not been tested by a BACnet laboratory, and is not certified.

Product              Translator {__version__}
Vendor id            {vendor}
Protocol revision    {limits.PROTOCOL_REVISION}
Device profile       None is claimed
This gateway         {where}
Its devices          On a virtual network. Each has the gateway's instance plus its id,
                     and its own instance, in three bytes, as its address

Building blocks
  DS-RP-B            ReadProperty
  DS-RPM-B           ReadPropertyMultiple
  DS-WP-B            WriteProperty, of present-value only
  DS-COV-B           SubscribeCOV, confirmed or not: {most} subscriptions in all
  DM-DDB-B           Who-Is, I-Am
  DM-DOB-B           Who-Has, I-Have

Segmentation         Replies: {limits.MAX_SEGMENTS} segments, window {limits.WINDOW_SEGMENTS}
Largest APDU         {limits.MAX_APDU_BYTES} bytes
Data link            BACnet/IP (Annex J) over IPv4. Can register as a foreign device; is no BBMD
Networking           Router to one virtual network
Address binding      No static binding
Character sets       Sends UTF-8. Also accepts UCS-2, UCS-4 and ISO 8859-1

Object types         None can be created or deleted, and none has a priority array
  device             Optional properties: description, location, active-cov-subscriptions
  analog-input, analog-value
                     description, reliability, cov-increment (0: every change is sent)
  binary-input, binary-value
                     description, reliability, active-text, inactive-text
  multi-state-input, multi-state-value
                     description, reliability, state-text
  characterstring-value
                     description, reliability, event-state, out-of-service

Not supported        WritePropertyMultiple, SubscribeCOVProperty, event notifications, alarm
                     summaries, trend logs, schedules, time synchronization,
                     DeviceCommunicationControl, ReinitializeDevice

Differences from the standard
  - Event-state and the in-alarm flag follow the gateway's alarms, with no event reporting. A
    fault alone does not set in-alarm.
  - An unknown analog value is NaN. Reading an unknown state or text gives the error
    value-not-initialized, unless the same request reads the object's status.
  - A write is refused while the same client holds a stronger priority on that object.
  - A Who-Is or Who-Has that is sent to the gateway's own address is answered for all devices.
"""
