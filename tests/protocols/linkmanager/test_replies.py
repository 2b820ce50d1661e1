"""The manual's example replies, through the parsers and through the driver."""

import contextlib

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.protocols.linkmanager.hubs import ScriptedHub, polled, sensor
from translator.core.errors import BadReply
from translator.protocols.linkmanager import replies
from translator.protocols.linkmanager.activity_log import describe
from translator.protocols.linkmanager.fields import Status
from translator.protocols.linkmanager.queries import QUERIES

DEGF = "(A0.1125,32.0000,degF,1)"
COUNTER = "6,000000000013D6F1,6Counter(SBlocked,Open,Closed,Error)(I1,0,count,0)(I1,0,open s,0)"
HUMID = f"2,7D000000059A9328,2Humid_Temp(A1.000,0.000,%RH,0) {DEGF}"
ANALOG = "5,2A00000000B66C628,1Analog(A0.02440,0.0000,% ,2)"
ANALOG_DATA = "8,87000000002D0A27,1AngD(A0.02,0.00,%,2,0)(DY,0)"


async def read(setup, data):
    hub = ScriptedHub({"S": "S,1,na,na", "CSR1": f"CSR1,{setup}", "D1": f"D1,{data}"})
    async with polled(hub) as (_, state):
        return sensor(state, 1)


@pytest.mark.parametrize(
    ("setup", "data", "expected"),
    [
        (ANALOG, "F0500000FFF0.78", {"io.1.value": 0.78, "io.1.unit": "%", "temperature": None}),
        (
            ANALOG_DATA,
            "F0800029FTF0.68|FTKA49332",
            {"age": 29, "service": 1, "io.2.text": "TKA49332", "io.2.value": None},
        ),
        (ANALOG_DATA, "F0800029FTF0.68|FA,B|C", {"io.1.value": 0.68, "io.2.text": "A,B|C"}),
        (
            COUNTER,
            "F0600061FFFopen|200302|200309",
            {"io.1.value": 1, "io.1.text": "open", "io.2.value": 200302, "io.3.value": 200309},
        ),
        (COUNTER, "F0600002FFFtrans.|F8|F2", {"io.1.value": None, "io.1.text": "trans."}),
        (HUMID, "F0200021FTF69|F77.0", {"humidity": 69, "temperature": 25, "battery": None}),
        (HUMID, "F0200021FF087F69|F77.0", {"battery": 87, "battery_low": 0, "io.2.value": 77}),
        (HUMID, "F0200021FF<009>F69|F77.0", {"battery": 9, "battery_low": 1}),
        (HUMID, "F0200021FF010F69|F77.0", {"battery": 10, "battery_low": 1}),
        (HUMID, "F0200021FF011F69|F77.0", {"battery": 11, "battery_low": 0}),
        (HUMID, "F0200021FF---F69|F77.0", {"battery": None, "temperature": 25}),
        (HUMID, "F0200021FF999F69|F77.0", {"battery": None, "battery_low": None}),
        (HUMID, "F0200021FFF255|F77.0", {"humidity": None, "io.1.text": None, "temperature": 25}),
        (HUMID, "F0200021FFF69|F-3654.4", {"temperature": None, "io.2.value": None}),
        (HUMID, "F0200021FFF--|F77.0", {"humidity": None, "temperature": 25, "online": 1}),
        (HUMID, "F0200021FF200F69|Fna", {"battery": None, "humidity": 69, "temperature": None}),
        (HUMID, "Fna", {"online": 0, "status": Status.NEVER_HEARD, "age": None, "humidity": None}),
        (HUMID, "F0265535FFF0|F32.0", {"online": 0, "age": None, "temperature": None}),
        (HUMID, "FBad Cfg", {"online": 0, "status": Status.BAD_CONFIG, "name": "2Humid_Temp"}),
        (HUMID, "F0200021FFFBAD CFG", {"status": Status.BAD_CONFIG, "humidity": None}),
        (HUMID, "F0100021FFF77.0", {"status": Status.BAD_CONFIG, "humidity": None}),
        (HUMID, "F0201800FFF69|F77.0", {"status": Status.SILENT, "age": 1800, "humidity": None}),
        (
            "6,13D6F1,Rain (S1,2)(SBlocked,Open,Closed,Error)(I0.1,233489,in,1)(I1,0,count,0)",
            "F0600002FFFClosed|F233612|F2",
            {"name": "Rain (S1,2)", "io.2.value": 12.3, "io.2.text": "12.3"},
        ),
        (
            "30,0000000004703560,1Humid_Temp(A0.0244,0.0000,%,RH,1,0,0)(A0.0549,-40.0000,F,1,0,0)",
            "F3000005FFF38.4|F-4.0",
            {"io.1.unit": "%RH", "humidity": 38.4, "temperature": -20},
        ),
        (
            "20,00000000028806910,1ID_Reader(SBattOK,LowBatt,0)(STamp OK,Tamper,0)"
            "(SClosed,DoorOpen,HeldOpen,HeldOpen,0)(DT,0)",
            "F2000005FFFLowBatt|FTamp OK|FHeldOpen|F1234",
            {"io.1.value": 1, "io.2.value": 0, "io.3.value": 2, "io.4.text": "1234"},
        ),
        (
            "31,0000000000803180,1Dwell(SBlocked,NotPres,Pres,na,0)(I1.000,0,count,0,0)"
            "(A1.000,0.000,sec,0,0,0)",
            "F3100005FFFna|F7|F12",
            {"online": 1, "io.1.value": 3, "io.3.value": 12},
        ),
        (
            "28,602651,Two(A0.00305,0.0000,%RH,2,0,0)(A0.05495,-40.0,degF,1,0,0)",
            "F2800005FFF40.00|F50.0",
            {"humidity": 40, "temperature": 10},
        ),
        ("77,1234,Future(A1,0,V,1)(DN)", "F7700005FFF1.5|FAB", {"type": 0, "io.1.value": 1.5}),
    ],
)
async def test_readings(setup, data, expected):
    values = await read(setup, data)
    assert {name: values.get(name) for name in expected} == expected


@pytest.mark.parametrize(
    ("point", "shown", "celsius"),
    [
        ("A0.1125,32.0000,F,1,128", "77.0", 25),
        ("A1.8,32.0,FAR,1", "77.0", 25),
        ("A0.0625,0,degC,1", "25.0", 25),
        ("A0.0625,273.15,K,2", "298.15", 25),
        ("A0.1125,32.9,Temp,1", "77.9", 25.5),
        ("A0.0625,0,degF,1", "25.0", 25),
        ("A1,0,°C,1", "25.0", 25),
        ("A1,0,raw,0", "400", None),
        ("A0.0625,0,C,1", "1200.0", 1200),
    ],
)
async def test_temperature_is_celsius_whatever_the_hub_shows(point, shown, celsius):
    values = await read(f"1,0700000005B3F528,T({point})", f"F0100016FFF{shown}")
    assert (values.get("temperature"), values["io.1.value"]) == (celsius, float(shown))


async def test_a_whole_hub_from_the_manuals_examples():
    hub = ScriptedHub(
        {
            "S": "S,3,082503153753,na,na,0,22,0,6,2",
            "CSR1": f"CSR1,{ANALOG}",
            "CSR2": f"CSR2,1,0700000005B3F528,13Temperature{DEGF}",
            "CSR3": f"CSR3,1,0700000005B3F529,14Temperature{DEGF}",
            "D1-3": "D1-3,F0500000FFF1.93,0100016FFF74.3,0100790FTF74.3",
            "CDR": "CDR,00:90:C2:C0:15:D9,My Link Manager",
            "CCR": "CCR,082901224212,F",
            "AR": "AS",
            "IP": "ip,T,T,192.168.1.44,255.255.255.0,,64.90.1.10,",
            "IC": "IC,090501130703,090601221649,4,3,0,0",
            "EU": "EU,11/70956",
        }
    )
    async with polled(hub) as (_, state):
        assert {k: v for k, v in state.values.items() if k.startswith("hub.")} == {
            "hub.label": "My Link Manager",
            "hub.mac": "00:90:C2:C0:15:D9",
            "hub.version": "2.1",
            "hub.address": "192.168.1.44",
            "hub.clock": 999124932,
            "hub.clock.text": "2001-08-29 22:42:12",
            "hub.clock.synchronized": 0,
            "hub.auto_add": 2,
            "hub.sensor_count": 3,
            "hub.power_ups": 4,
            "hub.resets.hardware": 3,
            "hub.resets.software": 0,
            "hub.resets.watchdog": 0,
            "hub.log.used": 11,
            "hub.log.size": 70956,
            "hub.log.usage": 0,
        }
        assert state.get("sensor.1.io.1.value") == 1.93
        assert state.get("sensor.2.temperature") == 23.5
        assert (state.get("sensor.3.age"), state.get("sensor.3.service")) == (790, 1)


async def test_a_row_that_cannot_be_read_is_named_and_spares_the_others():
    setups = {f"CSR{row}": f"CSR{row},1,{row},T{DEGF}" for row in (1, 2)}
    data = "D1-3,F0100001FFF7x.0,0100001FFF77.0,0100001FFF77.0"
    async with polled(ScriptedHub({"S": "S,3,na,na", "D1-3": data, **setups})) as (_, state):
        assert [state.get(f"sensor.{n}.temperature") for n in (1, 2, 3)] == [None, 25, None]
        assert "sensor.1.temperature (T): the hub gives '7x.0' for a number" in state.warning
        assert "row 3 is not served" in state.warning


@pytest.mark.parametrize(
    ("record", "position", "text"),
    [
        ("0925012233000150,2,F", "09250122330001", "sensor 2Humid in row 2: service button"),
        ("0925012234070251,2,F", "09250122340702", "sensor 2Humid in row 2: gone silent"),
        ("092501223524011,F", "09250122352401", "the hub started (hub time 2001-09-25 22:35:24)"),
        ("0925012234070160,1,53000000008184C0C,2,T", "09250122340701", "event 60 1 530000"),
    ],
)
def test_log_records(record, position, text):
    parsed = replies.parse_log_record(record)
    assert str(parsed.position) == position
    assert describe(parsed, {2: "2Humid"}.get).startswith(text)


@given(st.sampled_from([HUMID, "F0200021FF087F69|F77.0", "092501223524011,F", ""]), st.data())
def test_mangled_replies_raise_only_bad_reply(text, data):
    at = data.draw(st.integers(0, len(text)))
    mangled = text[:at] + data.draw(st.text("019,|()AFTS-.e²٣", max_size=4)) + text[at + 1 :]
    parsers = [replies.parse_setup, replies.parse_data_row, replies.parse_log_record]
    for parse in [*parsers, replies.parse_status, *(query.parse for query in QUERIES)]:
        with contextlib.suppress(BadReply):
            assert parse(mangled) is not None
