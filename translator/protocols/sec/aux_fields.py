"""Groups 10 to 29: receptacle managers and environmental units."""

from translator.core.fields import EQUIPMENT_DEGC, NOT_NEGATIVE
from translator.protocols.base.field_table import ACTION, ALARM, COMMAND, SETTING, Facts
from translator.protocols.sec.items import Item, item, numbered, series

NAME: Facts = {"max_length": 24, **SETTING}
AMPS: Facts = {"unit": "A", "decimals": 1, "range": (0, 999.9), "possible": NOT_NEGATIVE}
OF_FULL_SCALE: Facts = {"unit": "%", "decimals": 1, "range": (0, 100)}
HUMIDITY: Facts = {"unit": "%RH", "range": (0, 100)}
TEMPERATURE: Facts = {"unit": "degC", "decimals": 1, "range": (-40, 93.4), "fahrenheit": True}
CONTACT: Facts = {"labels": {0: "open", 1: "closed"}}
HIGH_OR_LOW: Facts = {
    "labels": {0: "ok", 1: "high", 2: "low"},
    "alarm_labels": frozenset({"high", "low"}),
}
OUTLET_ACTIONS = {
    0: "cancel",
    1: "on",
    2: "on_after_action_delay",
    3: "on_after_start_delay",
    4: "off_after_action_delay",
    5: "off_after_shutdown_delay",
    6: "cycle_with_delays",
    7: "cycle",
}

# fmt: off
AUX_ITEMS: list[Item] = [
    item(1001, "aux.mfr", "Who made the unit", max_length=32),
    item(1002, "aux.model", "Model of the unit", max_length=64),
    item(1003, "aux.firmware", "Firmware version of the unit", max_length=32),
    item(1004, "aux.id", "Name given to this unit", max_length=64),
    item(1005, "aux.address", "The unit's number on the bus", range=(1, 16)),
    item(1006, "aux.eeprom_writes", "How often the unit has saved its settings", range=(0, 99999)),
    *numbered(range(1007, 1011), "aux.flags", "The maker's own flags, word", range=(0, 9999)),
    *numbered(range(1011, 1015), "aux.user_flags", "The maker's own options, word", range=(0, 9999),
              **SETTING),

    *series(range(1101, 1117), "outlet.<n>.name", "Outlet name", **NAME),
    *series(range(1201, 1217), "contact.input.<n>.name", "Contact input name", **NAME),
    *series(range(1217, 1225), "contact.output.<n>.name", "Contact output name", **NAME),
    *series(range(1301, 1309), "analog.input.<n>.name", "Analog input name", **NAME),
    *series(range(1309, 1317), "analog.output.<n>.name", "Analog output name", **NAME),

    item(1401, "outlets.state", "How many of the outlets are on",
         labels={0: "all_off", 1: "some_on", 2: "all_on"}),
    *series(range(1402, 1418), "outlet.<n>.state", "Outlet state",
            labels={0: "off", 1: "on", 2: "on_pending", 3: "off_pending", 4: "cycle_pending"}),
    *series(range(1501, 1517), "outlet.<n>.timer", "Time until the outlet switches", unit="s",
            range=(0, 999999)),

    item(1601, "utility.voltage", "Mains voltage at the unit", unit="V", decimals=1, range=(0, 250),
         possible=NOT_NEGATIVE),
    item(1602, "ambient.humidity", "Relative humidity", **HUMIDITY),
    item(1603, "ambient.temperature", "Room temperature", **TEMPERATURE, possible=EQUIPMENT_DEGC),
    *series(range(1604, 1620), "contact.input.<n>.state", "Contact input state", **CONTACT),
    *series(range(1620, 1628), "analog.input.<n>.value", "Analog input, as a share of full scale",
            **OF_FULL_SCALE),

    item(1701, "outlets.current", "Current of all outlets together", **AMPS),
    *series(range(1702, 1718), "outlet.<n>.current", "Outlet current", **AMPS),
    *series(range(1801, 1809), "contact.output.<n>.state", "Contact output state, as measured",
            **CONTACT),
    *series(range(1809, 1817), "analog.output.<n>.value",
            "Analog output as measured, as a share of full scale", **OF_FULL_SCALE),

    *series(range(1901, 1917), "outlet.<n>.alarm", "The outlet's current is outside its limits",
            **HIGH_OR_LOW,
            alarm_texts={"high": "The current is too high", "low": "The current is too low"}),
    item(2001, "ambient.humidity.alarm", "The humidity is outside its limits", **HIGH_OR_LOW,
         alarm_texts={"high": "The humidity is too high", "low": "The humidity is too low"}),
    item(2002, "ambient.temperature.alarm", "The temperature is outside its limits", **HIGH_OR_LOW,
         alarm_texts={"high": "The temperature is too high", "low": "The temperature is too low"}),
    *series(range(2003, 2019), "contact.input.<n>.alarm", "The contact is not in its normal state",
            **ALARM),

    item(2101, "aux.test.result", "Error code of the last self-test; 0 is a pass", range=(0, 100)),
    item(2102, "aux.test.command", "Starts or cancels a self-test",
         labels={0: "cancel", 1: "start"}, **COMMAND),

    *series(range(2201, 2209), "contact.output.<n>.command",
            "State that the contact output is told to take", **CONTACT, **SETTING),
    *series(range(2209, 2217), "analog.output.<n>.setpoint",
            "Level that the analog output is told to take", **OF_FULL_SCALE, **SETTING),
    item(2301, "outlets.action", "Switches all outlets", labels=OUTLET_ACTIONS, **ACTION,
         guarded=True),
    *series(range(2302, 2318), "outlet.<n>.action", "Switches the outlet", labels=OUTLET_ACTIONS,
            **ACTION),

    item(2401, "ambient.humidity.low", "Humidity below which the alarm is raised", **HUMIDITY,
         **SETTING),
    item(2402, "ambient.humidity.high", "Humidity above which the alarm is raised", **HUMIDITY,
         **SETTING),
    item(2403, "ambient.temperature.low", "Temperature below which the alarm is raised",
         **TEMPERATURE, **SETTING),
    item(2404, "ambient.temperature.high", "Temperature above which the alarm is raised",
         **TEMPERATURE, **SETTING),
    *series(range(2405, 2413), "contact.input.<n>.normal",
            "State in which the contact raises no alarm", **CONTACT, **SETTING),

    *series(range(2501, 2517), "outlet.<n>.delay.start",
            "Delay before the outlet comes on at power-up; -1 stays off", unit="s",
            range=(-1, 999999), **SETTING),
    *series(range(2601, 2617), "outlet.<n>.delay.shutdown",
            "Usual delay before the outlet goes off; -1 stays on", unit="s", range=(-1, 999999),
            **SETTING),
    *series(range(2701, 2717), "outlet.<n>.delay.action", "Delay for the actions that name it",
            unit="s", range=(0, 999999), **SETTING),

    item(2801, "outlets.current.low", "Lower alarm limit for the current of all outlets", **AMPS,
         **SETTING),
    *series(range(2802, 2818), "outlet.<n>.current.low",
            "Lower alarm limit for the outlet's current", **AMPS, **SETTING),
    item(2901, "outlets.current.high", "Upper alarm limit for the current of all outlets", **AMPS,
         **SETTING),
    *series(range(2902, 2918), "outlet.<n>.current.high",
            "Upper alarm limit for the outlet's current", **AMPS, **SETTING),
]
# fmt: on
