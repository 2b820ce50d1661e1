"""SNMPv3: keys, the engine's identity, the messages that it sends, and the fast path.

A request takes one of two paths. `fast` takes a discovery probe, and a plain read that passes every
check of RFC 3414. It refuses nothing: whatever fails a check or looks unusual goes, untouched and
uncounted, to `snmp.engine.usm`, where pysnmp checks it with keys of its own making. Both paths then
answer through `LocalEngine`, so that there is one size limit and one source of salts.
"""
