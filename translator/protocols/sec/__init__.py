"""Systems Enhancement Corporation's protocol for a UPS and auxiliary units: 3.0 and 2.6."""

from translator.protocols.driver import Driver, DriverContext
from translator.protocols.protocol import Protocol
from translator.protocols.sec.discovery import identify, roll_call
from translator.protocols.sec.driver26 import Driver26
from translator.protocols.sec.driver30 import Driver30
from translator.protocols.sec.extra_fields import extra_field
from translator.protocols.sec.fields import FIELDS
from translator.protocols.sec.options import Options
from translator.protocols.sec.simulator import SecSimulator, SimulatorOptions


def _driver(context: DriverContext) -> Driver:
    options = context.settings.options
    assert isinstance(options, Options)
    if options.revision == "2.6":
        return Driver26(context)
    return Driver30(context, group_reads=options.group_reads)


PROTOCOL = Protocol(
    name="sec",
    title="SEC UPS and auxiliary units",
    fields=FIELDS,
    baud=2400,
    bauds=(9600, 1200, 4800, 19200, 38400, 300),
    timeout=1.0,
    options=Options,
    addresses=range(1, 100),
    default_address=1,
    ignores_address=lambda options: options.revision == "2.6",
    driver=_driver,
    simulator=SecSimulator,
    simulator_options=SimulatorOptions,
    identify=identify,
    roll_call=roll_call,
    extra_field=extra_field,
)
