"""Groups 10 to 29: receptacle managers and environmental units."""

from translator.core.fields import EQUIPMENT_DEGC, NOT_NEGATIVE, Access
from translator.protocols.sec.items import Item, item, numbered, series
from translator.protocols.sec.ups_fields import ACTION, ALARM, SETTING, Facts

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
    item(xid=1001, name="aux.mfr", max_length=32, description="Who made the unit"),
    item(xid=1002, name="aux.model", max_length=64, description="Model of the unit"),
    item(xid=1003, name="aux.firmware", max_length=32, description="Firmware version of the unit"),
    item(xid=1004, name="aux.id", max_length=64, description="Name given to this unit"),
    item(xid=1005, name="aux.address", range=(1, 16), description="The unit's number on the bus"),
    item(xid=1006, name="aux.eeprom_writes", range=(0, 99999),
         description="How often the unit has saved its settings"),
    *numbered(xids=range(1007, 1011), name="aux.flags", range=(0, 9999),
              description="The maker's own flags, word"),
    *numbered(xids=range(1011, 1015), name="aux.user_flags", range=(0, 9999), **SETTING,
              description="The maker's own options, word"),

    *series(xids=range(1101, 1117), name="outlet.<n>.name", **NAME, description="Outlet name"),
    *series(xids=range(1201, 1217), name="contact.input.<n>.name", **NAME,
            description="Contact input name"),
    *series(xids=range(1217, 1225), name="contact.output.<n>.name", **NAME,
            description="Contact output name"),
    *series(xids=range(1301, 1309), name="analog.input.<n>.name", **NAME,
            description="Analog input name"),
    *series(xids=range(1309, 1317), name="analog.output.<n>.name", **NAME,
            description="Analog output name"),

    item(xid=1401, name="outlets.state", labels={0: "all_off", 1: "some_on", 2: "all_on"},
         description="How many of the outlets are on"),
    *series(xids=range(1402, 1418), name="outlet.<n>.state", description="Outlet state",
            labels={0: "off", 1: "on", 2: "on_pending", 3: "off_pending", 4: "cycle_pending"}),
    *series(xids=range(1501, 1517), name="outlet.<n>.timer", unit="s", range=(0, 999999),
            description="Time until the outlet switches"),

    item(xid=1601, name="utility.voltage", unit="V", decimals=1, range=(0, 250),
         possible=NOT_NEGATIVE,
         description="Mains voltage at the unit"),
    item(xid=1602, name="ambient.humidity", **HUMIDITY, description="Relative humidity"),
    item(xid=1603, name="ambient.temperature", **TEMPERATURE, possible=EQUIPMENT_DEGC,
         description="Room temperature"),
    *series(xids=range(1604, 1620), name="contact.input.<n>.state", **CONTACT,
            description="Contact input state"),
    *series(xids=range(1620, 1628), name="analog.input.<n>.value", **OF_FULL_SCALE,
            description="Analog input, as a share of full scale"),

    item(xid=1701, name="outlets.current", **AMPS, description="Current of all outlets together"),
    *series(xids=range(1702, 1718), name="outlet.<n>.current", **AMPS,
            description="Outlet current"),
    *series(xids=range(1801, 1809), name="contact.output.<n>.state", **CONTACT,
            description="Contact output state, as measured"),
    *series(xids=range(1809, 1817), name="analog.output.<n>.value", **OF_FULL_SCALE,
            description="Analog output as measured, as a share of full scale"),

    *series(xids=range(1901, 1917), name="outlet.<n>.alarm", **HIGH_OR_LOW,
            alarm_texts={"high": "The current is too high", "low": "The current is too low"},
            description="The outlet's current is outside its limits"),
    item(xid=2001, name="ambient.humidity.alarm", **HIGH_OR_LOW,
         alarm_texts={"high": "The humidity is too high", "low": "The humidity is too low"},
         description="The humidity is outside its limits"),
    item(xid=2002, name="ambient.temperature.alarm", **HIGH_OR_LOW,
         alarm_texts={"high": "The temperature is too high", "low": "The temperature is too low"},
         description="The temperature is outside its limits"),
    *series(xids=range(2003, 2019), name="contact.input.<n>.alarm", **ALARM,
            description="The contact is not in its normal state"),

    item(xid=2101, name="aux.test.result", range=(0, 100),
         description="Error code of the last self-test; 0 is a pass"),
    item(xid=2102, name="aux.test.command", labels={0: "cancel", 1: "start"},
         access=Access.WRITE, action=True, description="Starts or cancels a self-test"),

    *series(xids=range(2201, 2209), name="contact.output.<n>.command", **CONTACT, **SETTING,
            description="State that the contact output is told to take"),
    *series(xids=range(2209, 2217), name="analog.output.<n>.setpoint", **OF_FULL_SCALE, **SETTING,
            description="Level that the analog output is told to take"),
    item(xid=2301, name="outlets.action", labels=OUTLET_ACTIONS, **ACTION, guarded=True,
         description="Switches all outlets"),
    *series(xids=range(2302, 2318), name="outlet.<n>.action", labels=OUTLET_ACTIONS, **ACTION,
            description="Switches the outlet"),

    item(xid=2401, name="ambient.humidity.low", **HUMIDITY, **SETTING,
         description="Humidity below which the alarm is raised"),
    item(xid=2402, name="ambient.humidity.high", **HUMIDITY, **SETTING,
         description="Humidity above which the alarm is raised"),
    item(xid=2403, name="ambient.temperature.low", **TEMPERATURE, **SETTING,
         description="Temperature below which the alarm is raised"),
    item(xid=2404, name="ambient.temperature.high", **TEMPERATURE, **SETTING,
         description="Temperature above which the alarm is raised"),
    *series(xids=range(2405, 2413), name="contact.input.<n>.normal", **CONTACT, **SETTING,
            description="State in which the contact raises no alarm"),

    *series(xids=range(2501, 2517), name="outlet.<n>.delay.start", unit="s", range=(-1, 999999),
            **SETTING, description="Delay before the outlet comes on at power-up; -1 stays off"),
    *series(xids=range(2601, 2617), name="outlet.<n>.delay.shutdown", unit="s", range=(-1, 999999),
            **SETTING, description="Usual delay before the outlet goes off; -1 stays on"),
    *series(xids=range(2701, 2717), name="outlet.<n>.delay.action", unit="s", range=(0, 999999),
            **SETTING, description="Delay for the actions that name it"),

    item(xid=2801, name="outlets.current.low", **AMPS, **SETTING,
         description="Lower alarm limit for the current of all outlets"),
    *series(xids=range(2802, 2818), name="outlet.<n>.current.low", **AMPS, **SETTING,
            description="Lower alarm limit for the outlet's current"),
    item(xid=2901, name="outlets.current.high", **AMPS, **SETTING,
         description="Upper alarm limit for the current of all outlets"),
    *series(xids=range(2902, 2918), name="outlet.<n>.current.high", **AMPS, **SETTING,
            description="Upper alarm limit for the outlet's current"),
]
# fmt: on
