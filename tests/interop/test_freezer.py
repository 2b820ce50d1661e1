"""A freezer thaws behind the real agent, as snmptrapd, net-snmp and mbpoll see it."""

import json
import signal

import pytest

from tests.interop.test_snmp_traps import snmptrapd
from tests.protocols.linkmanager.hubs import make_hub
from tests.support.programs import agent, eventually, free_port, mbpoll, snmp
from translator.protocols.linkmanager.simulator.sensors import MODELS
from translator.protocols.simulator_ports import serve

pytestmark = pytest.mark.real_time

PRIVATE = "1.3.6.1.4.1.8072.9999.9999.502"
TEMPERATURES, STATUSES, LIMITS = 10000, 10100, 10200
NO_VALUE = 65535


async def test_a_thaw_is_announced_and_its_end_too_after_a_kill(tmp_path):
    hub, trap_port = make_hub(sensors=0), free_port()
    sensors = [hub.add_sensor(MODELS[0]) for _ in range(100)]
    freezer = sensors[6]
    freezer.name = "Freezer 7"
    port = await serve(hub, "tcp://127.0.0.1:0")
    device = (
        f'  hub: {{id: 1, mapping: linkmanager, link: "{port.link}", poll: 200ms,\n'
        '    limits: {"sensor.*.temperature": {high: 20}}}'
    )
    keys = {"snmp_keys": f'  notify: [{{to: "127.0.0.1:{trap_port}", community: traps}}]'}

    async def saved():
        file = tmp_path / "state/alarms.json"
        return file.exists() and list(json.loads(file.read_text())["devices"])

    try:
        async with snmptrapd(tmp_path, trap_port) as traps:
            async with agent(tmp_path, device, online=["hub"], **keys) as running:
                modbus = running.modbus_port
                freezer.counts[0] = 15 * 16
                await eventually(lambda: mbpoll(modbus, 1, TEMPERATURES + 6), [150])
                assert NO_VALUE not in await mbpoll(modbus, 1, TEMPERATURES, 100)
                assert await mbpoll(modbus, 1, STATUSES, 100) == [0] * 100
                running.site.write_text(running.site.read_text().replace("high: 20", "high: -15"))
                running.process.send_signal(signal.SIGHUP)
                await running.prints("alarm raised: Freezer 7: temperature 15.0 °C is above -15 °C")
                await traps.prints(f"{PRIVATE}.0.3")
                assert '"sensor.7.temperature.limit"' in traps.output and '"high"' in traps.output
                assert await mbpoll(modbus, 1, LIMITS, 100) == [0] * 6 + [2] + [0] * 93
                assert (await mbpoll(modbus, 1, 9903, 6))[::5] == [1, 0]
                fields = await snmp(
                    "snmpwalk", running.snmp_port, f"{PRIVATE}.1.6.1.2", community="public@hub"
                )
                assert list(fields.values()) == ["sensor.7.temperature.limit"]
                assert running.output.count("hub: online") == 1 and "offline" not in running.output
                await eventually(saved, ["hub"])
                running.process.kill()
            freezer.counts[0] = -18 * 16
            device = device.replace("high: 20", "high: -15")
            async with agent(tmp_path, device, **keys) as running:
                await running.prints("alarm cleared: Freezer 7: temperature -18.0 °C is back")
                await traps.prints(f"{PRIVATE}.0.4")
            assert await saved() == []
    finally:
        port.close()
        hub.close()
