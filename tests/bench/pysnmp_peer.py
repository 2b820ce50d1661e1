"""An SNMPv3 agent as pysnmp's manual builds one: `python -m tests.bench.pysnmp_peer PORT`."""

import asyncio
import sys

from pysnmp.carrier.asyncio.dgram import udp
from pysnmp.entity import config, engine
from pysnmp.entity.rfc3413 import cmdrsp, context
from pysnmp.proto.rfc1902 import Integer32

from tests.bench import table
from tests.bench.snmp_wire import AUTH_KEY, PRIV_KEY, USER


async def main(port):
    snmp = engine.SnmpEngine()
    transport = udp.UdpTransport().open_server_mode(("127.0.0.1", port))
    config.add_transport(snmp, udp.DOMAIN_NAME, transport)
    auth, priv = config.USM_AUTH_HMAC192_SHA256, config.USM_PRIV_CFB128_AES
    config.add_v3_user(snmp, USER, auth, AUTH_KEY, priv, PRIV_KEY)
    entry = tuple(map(int, table.ENTRY.split(".")))
    config.add_vacm_user(snmp, 3, USER, "authPriv", entry)

    served = context.SnmpContext(snmp)
    builder = served.get_mib_instrum().get_mib_builder()
    column, instance = builder.import_symbols("SNMPv2-SMI", "MibScalar", "MibScalarInstance")
    builder.export_symbols(
        "__BENCH-MIB",
        *(column((*entry, n), Integer32()) for n in table.COLUMNS),
        *(instance((*entry, n), (row,), Integer32(v)) for (n, row), v in table.VALUES.items()),
    )
    cmdrsp.BulkCommandResponder(snmp, served)
    await asyncio.sleep(0.1)  # the transport opens its socket in a task
    print("ready", flush=True)
    await asyncio.Future()


if __name__ == "__main__":
    asyncio.run(main(int(sys.argv[1])))
