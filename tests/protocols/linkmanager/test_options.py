"""The Link Manager's device keys."""

import pytest
from pydantic import ValidationError

from translator.links.address import parse_link
from translator.protocols.linkmanager import PROTOCOL

UDP, TCP = "udp://127.0.0.1:6767", "tcp://192.0.2.1:1000"


def options(link, **keys):
    return PROTOCOL.options.model_validate(keys, context={"link": parse_link(link)})


@pytest.mark.parametrize(
    ("link", "keys", "words"),
    [
        (UDP, {}, "needs accept_from"),
        (UDP, {"accept_from": "192.0.2.1", "push": UDP}, "remove push"),
        (TCP, {"accept_from": "192.0.2.1"}, "add push"),
        (TCP, {"push": "0.0.0.0:6767"}, "expected udp://"),
        (TCP, {"humidity_sensor_max": "80"}, "remove humidity_sensor_max"),
        (TCP, {"sensors": {"freezer": "1"}}, "hexadecimal"),
        (TCP, {"sensors": {"A1": "101"}}, "from 1 to 100"),
        (TCP, {"sensors": {"A1": "1", "A2": "1"}}, "both number 1"),
        (TCP, {"sensors": {"A1": "1", "00a1": "2"}}, "twice"),
        (TCP, {"sensor_timeout": "30"}, "needs a unit"),
        (TCP, {"sensor_timeout": {"7": "5"}}, "needs a unit"),
        (TCP, {"sensor_timeout": {"101": "5min"}}, "number from 1 to 100"),
        (TCP, {"sensor_timeout": {"freezer": "5min"}}, "its serial number or `default`"),
        (TCP, {"sensor_timeout": {"7": "5min", "07": "1h"}}, "twice"),
    ],
)
def test_mistakes_say_what_to_do(link, keys, words):
    with pytest.raises(ValidationError, match=words):
        options(link, **keys)


def test_serial_numbers_are_padded_and_upper_case():
    pins = options(TCP, sensors={"244132a0": "7", "1": "ignore"}).sensors
    assert pins == {"00000000244132A0": 7, "0000000000000001": None}


def test_a_listening_device_outlasts_its_sensors():
    keys = options(UDP, accept_from="192.0.2.1", sensor_timeout="2h")
    assert PROTOCOL.default_stale_after("udp", keys) == 7500
    assert PROTOCOL.default_stale_after("tcp", keys) is None
    keys = options(UDP, accept_from="192.0.2.1", sensor_timeout={"default": "1h", "7": "3h"})
    assert PROTOCOL.default_stale_after("udp", keys) == 11100
