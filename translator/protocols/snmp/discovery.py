"""Asks one address whether a UPS card is there."""

from translator.codecs.snmp import ber
from translator.core.errors import DeviceError, NoReply
from translator.core.schema import Settings
from translator.links.link import Channel
from translator.protocols.base.blocks import Missing
from translator.protocols.protocol import Found
from translator.protocols.snmp import ups_mib as mib
from translator.protocols.snmp.client import SnmpClient
from translator.protocols.snmp.options import Options

_SYS_DESCR = (1, 3, 6, 1, 2, 1, 1, 1, 0)
_ASKED = (_SYS_DESCR, mib.MANUFACTURER, mib.MODEL, mib.BATTERY_STATUS, mib.OUTPUT_SOURCE)


async def identify(channel: Channel, options: Settings, timeout: float) -> Found:
    """The card, by v2c or else v1. Raises DeviceError, which says what answered instead."""
    assert isinstance(options, Options)
    try:
        return await _ask(channel, options, timeout)
    except NoReply:
        if options.version or options.user:
            raise
    return await _ask(channel, options.model_copy(update={"version": "v1"}), timeout)


async def _ask(channel: Channel, options: Options, timeout: float) -> Found:
    client = SnmpClient(channel, timeout, options=options)
    await client.probe()
    description, *names, battery, source = await client.get(
        list(map(ber.name_of, _ASKED)), insist=True
    )
    if isinstance(battery, Missing) and isinstance(source, Missing):
        what = f"'{description[:100]}'" if isinstance(description, str) else "an SNMP device"
        raise DeviceError(f"{what} answers, but has no UPS-MIB: write a mapping with its `fields`")
    keys = options.model_dump(exclude_defaults=True)
    words = " ".join(name for name in names if isinstance(name, str) and name)
    return Found(mapping="rfc1628", description=f"UPS card {words}".strip(), keys=keys)
