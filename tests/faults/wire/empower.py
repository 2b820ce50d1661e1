"""Three amplifier modules on one RS-485 bus."""

import re
import struct
from dataclasses import replace

from tests.faults.wire.noise import ALL_FAULTS
from tests.faults.wire.subject import SERIAL, PlannedWrite, Subject
from translator.protocols.empower import PROTOCOL
from translator.protocols.empower.codec import Decoder
from translator.protocols.empower.simulator import EmpowerSimulator, SimulatorOptions
from translator.protocols.empower.simulator.module import RESTART_TIME

CHANGES = (0x01, 0x04, 0x05, 0x06, 0x07, 0x0A, 0x11, 0x13, 0x14, 0x15)
RF_POWER = {0x0D: "input", 0x0E: "forward", 0x0F: "reflected"}
_UNCHECKED = re.compile(
    r"log\.(dac|adc|multiplexer|attenuator|.*_errors)|identity_block|module_type|.*\.adc\."
    r"|options|rma\.(number|date)|test_station|pvt_revision"
)


class Empower(Subject):
    link, baud, transit, boot_time = SERIAL, 115200, 2.5, RESTART_TIME
    # One frame in 256 that has gained bytes passes the XOR. An echo of one command alone would be
    # its acknowledgement, so here an adapter echoes all or nothing.
    faults = tuple(fault for fault in ALL_FAULTS if fault not in ("stutter", "echo"))

    def __init__(self, chance):
        options = SimulatorOptions(
            # At 4, 6, 7, 10 and 21, the remains of two reads can add up to a command.
            addresses=[0, *chance.sample([1, 4, 6, 7, 10, 21], 2)],
            rf_power=chance.random() < 0.5,
            keeps_half_frame=chance.choice(["200ms", "3s", "1h"]),
            short_serial=chance.random() < 0.5,
            ignores_unsupported=chance.random() < 0.3,
        )
        super().__init__(PROTOCOL, EmpowerSimulator(options), chance)
        self.devices = {f"amp{address}": {"address": address} for address in options.addresses}

    def _module(self, device):
        return self.simulator.modules[self.devices[device]["address"]]

    def reworded(self, data, change):
        frame = Decoder().feed(data)[0]
        if not frame.data or frame.command in CHANGES:
            return data
        return replace(frame, data=change(frame.data)[:128]).encode()

    def truth(self, device):
        module = self._module(device)
        values = {
            **module.identity,
            "temperature": module.temperature,
            "current": module.current,
            "supply_voltage": module.supply_voltage,
            "attenuation": module.attenuation_tenths / 10,
            "bias": int(module.bias),
            "alarm.current_limit": module.alarm_bits & 1,
            "alarm.negative_supply": module.alarm_bits >> 1,
            "alarm.state_mask": module.alarm_bits | module.bias << 5,
            "log.attenuation": module.attenuation_tenths // 5 / 2,
            "log.timestamp": int.from_bytes(module.carry_out(0x12, b"").data[-4:]),
        }
        for level in ("alarm", "warning"):
            for side in ("high", "low"):
                mask = getattr(module, f"{side}_{level}s")
                values[f"{level}.{side}_mask"] = values[f"log.{level}.{side}_mask"] = mask
                values[f"{level}.temperature.{side}"] = mask >> 12 & 1
        for name in ("temperature", "alarm.state_mask"):
            values[f"log.{name}"] = values[name]
        for command, name in RF_POWER.items() if module.rf_power else ():
            (hundredths,) = struct.unpack(">h", module.carry_out(command, b"").data)
            values[f"rf.{name}_power"] = hundredths / 100
        return values

    def true_name(self, field, served):
        return None if _UNCHECKED.match(field) else field

    def period(self, name):
        if name in self.simulator.modules[0].identity:
            return 60
        return 10 if name.startswith("log.") else 0

    def watched(self, device):
        return ("current", "supply_voltage")

    def stir(self, *, calm):
        chance = self.chance
        for module in self.simulator.modules.values():
            module.temperature = chance.randint(-20, 90)
            module.current = chance.randrange(3000) / 100
            module.supply_voltage = chance.randrange(2000, 5000) / 100
            if chance.random() < 0.1:
                module.alarm_bits, module.high_alarms = chance.randrange(4), chance.getrandbits(13)

    def next_write(self, device):
        address, on = self.devices[device]["address"], self.chance.randint(0, 1)
        whole, tenths = divmod(self.chance.randrange(400), 10)  # it refuses more than 31.5
        field, value, command = self.chance.choice(
            [
                ("bias", on, [0x06 + on]),
                ("attenuation", whole + tenths / 10, [0x11, whole, tenths]),
                ("alarm.clear", 1, [0x0A]),
            ]
        )
        effect = ("alarm.high_mask", 0) if field == "alarm.clear" else (field, value)
        return PlannedWrite(
            device, field, value, bytes([address, *command]), effect, field != "attenuation"
        )

    def command_in(self, data):
        data = data.lstrip(b"\xff\xfe")
        return data[1:2] + data[4:-1] if data[4] in CHANGES else None

    def as_received(self, request):
        return bytes([request.address, request.command]) + request.data
