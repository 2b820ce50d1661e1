"""The properties of objects and devices, encoded. No object is built: they are worked out."""

import functools
import zlib
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from bacpypes3.basetypes import DeviceStatus, Segmentation, ServicesSupported
from bacpypes3.basetypes import PropertyIdentifier as Property

from translator import __version__
from translator.bacnet import limits, tags
from translator.bacnet.readings import ObjectState
from translator.config.bacnet_settings import BacnetSettings
from translator.config.model import Device
from translator.core.bacnet_objects import BINARY, BacnetObject, ObjectType, objects_of
from translator.core.fields import Kind
from translator.core.mapping import DeviceMapping
from translator.core.store import DeviceState

Encoded = bytes | Sequence[bytes]
"""A value, or the elements of an array."""
Properties = Mapping[int, Encoded]

CHANGING: dict[int, Callable[[ObjectState], bytes]] = {
    Property.presentValue: lambda reading: reading.value,
    Property.statusFlags: lambda reading: reading.status_flags,
    Property.eventState: lambda reading: tags.enumerated(reading.event_state),
    Property.reliability: lambda reading: tags.enumerated(reading.reliability),
}
OPTIONAL = frozenset(
    {
        *(Property.description, Property.reliability, Property.covIncrement, Property.stateText),
        *(Property.activeText, Property.inactiveText, Property.location),
    }
)
_UNLISTED = (Property.objectIdentifier, Property.objectName, Property.objectType)
_SERVICES = (
    *(ServicesSupported.readProperty, ServicesSupported.readPropertyMultiple),
    *(ServicesSupported.writeProperty, ServicesSupported.subscribeCOV),
    *(ServicesSupported.whoIs, ServicesSupported.whoHas),
)
_SERVICES_IN_REVISION, _TYPES_IN_REVISION = 41, 55
_SEGMENTATION = tags.enumerated(Segmentation.segmentedTransmit)
_OF_EVERY_DEVICE: Properties = {
    Property.vendorName: tags.text("Translator"),
    Property.firmwareRevision: tags.text(__version__),
    Property.applicationSoftwareVersion: tags.text(__version__),
    Property.protocolVersion: tags.unsigned(1),
    Property.protocolRevision: tags.unsigned(limits.PROTOCOL_REVISION),
    Property.protocolServicesSupported: tags.bits(
        *(bit in _SERVICES for bit in range(_SERVICES_IN_REVISION))
    ),
    Property.protocolObjectTypesSupported: tags.bits(
        *(bit in list(ObjectType) for bit in range(_TYPES_IN_REVISION))
    ),
    Property.maxApduLengthAccepted: tags.unsigned(limits.MAX_APDU_BYTES),
    Property.segmentationSupported: _SEGMENTATION,
    Property.maxSegmentsAccepted: tags.unsigned(1),
    Property.apduSegmentTimeout: tags.unsigned(round(1000 * limits.SEGMENT_TIMEOUT_S)),
    Property.apduTimeout: tags.unsigned(round(1000 * limits.APDU_TIMEOUT_S)),
    Property.numberOfApduRetries: tags.unsigned(limits.RETRIES),
    Property.deviceAddressBinding: b"",
}


class ObjectTable:
    """A mapping's objects. All the devices that have the mapping share it."""

    def __init__(self, mapping: DeviceMapping | None) -> None:
        objects = sorted(objects_of(mapping) if mapping else (), key=lambda one: one.identifier)
        self.by_identifier = {one.identifier: one for one in objects}
        self.by_name = {one.field.name: one for one in objects}
        self._fixed: dict[int, Properties] = {}

    @functools.cached_property
    def listed(self) -> list[bytes]:
        """Their identifiers, encoded."""
        return [tags.identifier(number) for number in self.by_identifier]

    @functools.cached_property
    def revision(self) -> int:
        """It differs when an object, a name or a state does, and not after a restart."""
        summary = [
            (number, one.field.name, one.states) for number, one in self.by_identifier.items()
        ]
        return zlib.crc32(repr(summary).encode())

    def fixed(self, one: BacnetObject) -> Properties:
        """All of the object's properties but those in CHANGING."""
        if one.identifier not in self._fixed:
            self._fixed[one.identifier] = _fixed_properties(one)
        return self._fixed[one.identifier]


@dataclass(eq=False)
class Station:
    """One BACnet device: the gateway itself, or one of the site's devices."""

    instance: int
    name: str
    settings: BacnetSettings
    table: ObjectTable
    device: Device | None = None
    state: DeviceState | None = None

    @property
    def mac(self) -> bytes:
        """Its address on the virtual network. The gateway is not on that, and has none."""
        return self.instance.to_bytes(3) if self.device else b""

    @property
    def identifier(self) -> int:
        return ObjectType.DEVICE.identifier(self.instance)

    def i_am(self) -> bytes:
        """The parameters of its I-Am."""
        sizes = tags.unsigned(limits.MAX_APDU_BYTES) + _SEGMENTATION
        return tags.identifier(self.identifier) + sizes + tags.unsigned(self.settings.vendor_id)

    def properties(self) -> Properties:
        """Those of its device object, with an empty list of subscriptions."""
        is_offline = self.state is not None and not self.state.online
        status = DeviceStatus.nonOperational if is_offline else DeviceStatus.operational
        return {**self._fixed, Property.systemStatus: tags.enumerated(status)}

    @functools.cached_property
    def _fixed(self) -> Properties:
        device = self.device
        description = device.mapping.description if device else "Protocol gateway"
        location = (device and device.location) or self.settings.location or ""
        revision = zlib.crc32(self.name.encode(), self.table.revision)
        return _with_property_list(
            {
                **_identity(ObjectType.DEVICE, self.instance, self.name, description),
                **_OF_EVERY_DEVICE,
                Property.systemStatus: b"",
                Property.vendorIdentifier: tags.unsigned(self.settings.vendor_id),
                Property.modelName: tags.text(device.mapping.name if device else "Translator"),
                Property.location: tags.text(location),
                Property.databaseRevision: tags.unsigned(revision),
                Property.objectList: [tags.identifier(self.identifier), *self.table.listed],
                Property.activeCovSubscriptions: b"",
            }
        )


def _identity(kind: ObjectType, instance: int, name: str, description: str) -> dict[int, Encoded]:
    return {
        Property.objectIdentifier: tags.identifier(kind.identifier(instance)),
        Property.objectName: tags.text(name),
        Property.objectType: tags.enumerated(kind),
        Property.description: tags.text(description),
    }


def _fixed_properties(one: BacnetObject) -> Properties:
    field = one.field
    found = _identity(one.type, one.instance, field.name, one.description)
    found[Property.outOfService] = tags.boolean(False)
    texts = [tags.text(state.text) for state in one.states]
    if one.type in BINARY:
        found[Property.inactiveText], found[Property.activeText] = texts
        if one.type is ObjectType.BINARY_INPUT:
            found[Property.polarity] = tags.enumerated(0)
    elif texts:
        found[Property.numberOfStates], found[Property.stateText] = tags.unsigned(len(texts)), texts
    elif field.kind is Kind.NUMBER:
        found[Property.units], found[Property.covIncrement] = (
            tags.enumerated(one.units),
            tags.real(0),
        )
    return _with_property_list(found, *CHANGING)


def _with_property_list(found: dict[int, Encoded], *more: int) -> Properties:
    listed = [tags.enumerated(each) for each in (*more, *found) if each not in _UNLISTED]
    return {**found, Property.propertyList: listed}
