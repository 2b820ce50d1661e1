"""The device keys of a Link Manager."""

import re
from typing import Annotated, Any, Literal, Self

from pydantic import (
    BeforeValidator,
    Field,
    PlainValidator,
    ValidationInfo,
    WithJsonSchema,
    field_validator,
    model_validator,
)

from translator.config.scalars import AnyCase, Number
from translator.core.schema import (
    Endpoint,
    Network,
    OneOrMore,
    Settings,
    parse_duration,
    parse_listen,
)
from translator.protocols.linkmanager.fields import MAX_SENSORS
from translator.protocols.linkmanager.sensor_types import parse_serial

IDLE_HUB_PERIOD_S = 30 * 60.0
"""The longest that a hub goes without sending a datagram."""
USUAL_TIMEOUT_S = 30 * 60.0


def parse_udp(written: object) -> Endpoint:
    """The endpoint of udp://ADDRESS:PORT."""
    scheme, _, address = str(written).strip().partition("://")
    if scheme.lower() != "udp":
        raise ValueError("expected udp://ADDRESS:PORT, as in udp://0.0.0.0:6767")
    return parse_listen(address.rstrip("/"))


def _parse_pin(written: object) -> int | None:
    text = str(written).strip().lower()
    if text == "ignore":
        return None
    if not (text.isascii() and text.isdigit() and 1 <= int(text) <= MAX_SENSORS):
        raise ValueError(f"give a number from 1 to {MAX_SENSORS}, or `ignore`")
    return int(text)


def _parse_timeouts(written: object) -> float | dict[str, float]:
    if not isinstance(written, dict):
        return parse_duration(written)
    timeouts = {_parse_sensor_key(key): parse_duration(each) for key, each in written.items()}
    if len(timeouts) < len(written):
        raise ValueError("one sensor is here twice, written in two ways: keep one")
    return timeouts


def _parse_sensor_key(written: object) -> str:
    text = str(written).strip().lower()
    if text == "default":
        return text
    if re.fullmatch(r"[0-9]{1,3}", text) and 1 <= int(text) <= MAX_SENSORS:
        return str(int(text))
    if not re.fullmatch(r"[0-9a-f]{4,20}", text):
        raise ValueError(
            f"each key is a sensor's number from 1 to {MAX_SENSORS}, its serial number or `default`"
        )
    return parse_serial(text)


Timeouts = Annotated[
    float | dict[str, float],
    PlainValidator(_parse_timeouts),
    WithJsonSchema({"type": ["string", "object"], "additionalProperties": {"type": "string"}}),
]
UdpAddress = Annotated[Endpoint, PlainValidator(parse_udp), WithJsonSchema({"type": "string"})]
Serial = Annotated[str, BeforeValidator(parse_serial)]
Pin = Annotated[
    int | None, PlainValidator(_parse_pin), WithJsonSchema({"type": ["integer", "string"]})
]


class UnitCode(Settings):
    """An analog channel's value is its count x `scale` + `offset`."""

    scale: Number
    offset: Number = 0
    unit: Annotated[str, Field(max_length=6)]
    decimals: Annotated[int, Field(ge=0, le=6)] = 2


class Options(Settings):
    """The device keys of this protocol."""

    sensors: dict[Serial, Pin] = Field(default_factory=dict)
    """Serial number: the sensor's number, or `ignore` to drop it and free its number."""
    sensor_names: dict[Serial, Annotated[str, Field(min_length=1, max_length=16)]] = Field(
        default_factory=dict
    )
    """Serial number: a name, in place of the hub's. UDP packets carry none."""
    sensor_timeout: Timeouts = USUAL_TIMEOUT_S
    """A sensor that is silent for this long has no readings. One duration, or one for each
    sensor number, serial number and `default`."""
    battery_low_at: Annotated[Number, Field(ge=0, le=100)] = 10
    """The percentage at or below which a battery is an alarm."""
    framing: Annotated[Literal["plain", "crc"], AnyCase] | None = None
    """Default: plain on tcp://, else crc. Give crc for a serial device server on tcp://."""
    push: UdpAddress | None = None
    """Beside a command link: where to listen for the hub's UDP packets."""
    accept_from: OneOrMore[Network] = ()
    """Whose UDP packets count. Needed on a udp:// link. Default with `push`: the hub."""
    humidity_sensor_max: Annotated[Number, Field(gt=0, le=200)] = 85
    """On a udp:// link: the degC at the top of a humidity sensor's temperature scale."""
    unit_codes: dict[Annotated[int, Field(ge=0, le=63)], UnitCode] = Field(default_factory=dict)
    """On a udp:// link: how to read analog channels with these unit codes."""

    def timeout_of(self, serial: str, number: int | None) -> float:
        """The `sensor_timeout` of one sensor."""
        timeouts = self.sensor_timeout
        if not isinstance(timeouts, dict):
            return timeouts
        keys = (serial, str(number), "default")
        return next((timeouts[key] for key in keys if key in timeouts), USUAL_TIMEOUT_S)

    @field_validator("sensors", "sensor_names", mode="before")
    @classmethod
    def _each_serial_once(cls, written: Any) -> Any:
        if isinstance(written, dict):
            serials = [str(serial).strip().upper().lstrip("0") for serial in written]
            if len(set(serials)) < len(serials):
                raise ValueError("one serial number is here twice, written in two ways: keep one")
        return written

    @field_validator("sensors")
    @classmethod
    def _each_number_once(cls, pins: dict[str, int | None]) -> dict[str, int | None]:
        owners: dict[int, str] = {}
        for serial, number in pins.items():
            if number is not None and owners.setdefault(number, serial) != serial:
                raise ValueError(
                    f"{owners[number]} and {serial} are both number {number}: give each its own"
                )
        return pins

    @model_validator(mode="after")
    def _suit_the_link(self, info: ValidationInfo) -> Self:
        link = (info.context or {}).get("link")
        if link is None:
            return self
        if link.scheme != "udp":
            if self.accept_from and not self.push and link.scheme != "listen":
                raise ValueError(
                    "accept_from is about UDP packets: add push: udp://0.0.0.0:6767, or remove it"
                )
            for key in sorted(self.model_fields_set & {"humidity_sensor_max", "unit_codes"}):
                raise ValueError(f"remove {key}: on a command link the hub's own scales count")
        elif not self.accept_from:
            raise ValueError(
                "a udp:// link needs accept_from: give the addresses of the hubs and sensors, "
                "as in accept_from: [192.0.2.0/24]"
            )
        elif self.push or self.framing:
            key = "push" if self.push else "framing"
            raise ValueError(f"remove {key}: it goes with a command link, not with udp://")
        return self


def default_stale_after(scheme: str, options: Options) -> float | None:
    """A device that only listens outlasts its sensors, so that their silence shows as theirs."""
    given = options.sensor_timeout
    timeouts = given.values() if isinstance(given, dict) else [given]
    return max([*timeouts, IDLE_HUB_PERIOD_S]) + 5 * 60 if scheme == "udp" else None
