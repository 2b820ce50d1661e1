"""No secret is in a capture or a trace, however the bytes were split, echoed or damaged."""

import asyncio
import json
import logging

import pytest
from hypothesis import given
from hypothesis import strategies as st

from translator.core.capture.masking import Masker
from translator.core.capture.recorder import Event, What
from translator.core.capture.rules import CaptureRules
from translator.core.trace import Trace
from translator.protocols.linkmanager import codec as hub
from translator.protocols.linkmanager.capture import LinkManagerRules
from translator.protocols.racklink import codec as pdu
from translator.protocols.racklink.capture import RackLinkRules

SECRET = "Zj7#wXy"


def pdu_login(secret):
    return pdu.Frame(pdu.Command.LOGIN, pdu.Sub.SET, f"admin|{secret}".encode()).encode()


def hub_frame(text, checked=True, error=None):
    return hub.Frame(text, checked, error).encode()


LOGINS = {
    "racklink": (RackLinkRules(), pdu_login, lambda secret: bytes.fromhex("fe0400021001 15ff")),
    "hub": (LinkManagerRules(), lambda s: hub_frame(f"LI{s}"), lambda s: hub_frame(f"LI{s},2")),
    "hub, refused": (
        LinkManagerRules(),
        lambda s: hub_frame(f"LI{s}"),
        lambda s: hub_frame(f"LI{s}", error=17),
    ),
    "hub, no CRC": (
        LinkManagerRules(),
        lambda s: hub_frame(f"LI{s}", False),
        lambda s: hub_frame(f"LI{s}", False, 17),
    ),
    "plug-in": (
        CaptureRules(),
        lambda s: json.dumps(["login", s]).encode(),
        lambda s: f"ok {s}\n".encode(),
    ),
}
each_login = pytest.mark.parametrize("login", LOGINS.values(), ids=LOGINS)


def transact(request, *reads):
    return [Event(0, What.REQUEST, request), *(Event(0, What.RECEIVED, data) for data in reads)]


def stream(events, what):
    return b"".join(event.data for event in events if event.what is what)


def leaks(events, size=2):
    pieces = [SECRET[at : at + size].encode() for at in range(len(SECRET) - size + 1)]
    both = stream(events, What.REQUEST) + stream(events, What.RECEIVED)
    return [piece for piece in pieces if piece in bytes(byte & 0x7F for byte in both)]


@each_login
def test_what_is_left_is_the_same_for_any_secret_and_any_split(login):
    rules, request, reply = login
    results = set()
    for secret in (SECRET, "k3Y-9pw"):
        came = request(secret) + reply(secret)
        for reads in (
            [came[at : at + 1] for at in range(len(came))],
            *([came[:at], came[at:]] for at in range(len(came))),
        ):
            masked = Masker([secret], rules).events(transact(request(secret), *reads))
            assert not leaks(masked)
            results.add((stream(masked, What.REQUEST), stream(masked, What.RECEIVED)))
    assert len(results) == 1


@each_login
def test_an_echo_that_a_time_out_or_the_captures_ends_cut_in_two(login):
    rules, request, reply = login
    came = request(SECRET) + reply(SECRET)
    for at in range(len(came)):
        first, second = transact(request(SECRET), came[:at]), transact(b"next", came[at:])
        assert not leaks(Masker([SECRET], rules).events(first))
        assert not leaks(Masker([SECRET], rules).events(second))
        assert not leaks(Masker([SECRET], rules).events(first + second))


@each_login
def test_a_damaged_echo(login):
    rules, request, _ = login
    echo = request(SECRET)
    damaged = [bytes(byte | 0x80 for byte in echo)]
    for at in range(len(echo)):
        damaged += [echo[:at] + noise + echo[at + 1 :] for noise in (b"", b"\xfe", b"\r", b"\xff")]
    for came in damaged:
        masked = Masker([SECRET], rules).events(transact(echo, came))
        assert not leaks(masked, 2 if rules.knows_logins else 4)


@pytest.mark.parametrize("secret", ['a"b\\c', "pässwört", "x", "p" * 240])
def test_a_secret_that_the_framing_escapes(secret):
    for rules, request, _ in LOGINS.values():
        if len(secret) > 1 or rules.knows_logins:
            masked = Masker([secret], rules).events(transact(request(secret), request(secret)))
            assert {event.data.replace(b"*", b"") for event in masked} == {
                rules.key(request("*")).replace(b"*", b"")
            }


def test_masked_logins_are_sound_frames():
    (frame,) = pdu.Decoder().feed(RackLinkRules().key(pdu_login(SECRET)))
    assert frame.data == b"user|*******"
    for checked in (False, True):
        came = hub_frame("LIabc,1", checked) + hub_frame("CPCabc", checked, 9)
        masked = LinkManagerRules().key(came)
        assert hub.Decoder().feed(masked) == [
            hub.Frame("LI*******,1", checked),
            hub.Frame("CPC*******", checked, 9),
        ]


@pytest.mark.parametrize("secret", ["0000", "00000000", "LI", "21.5"])
def test_readings_that_look_like_a_weak_password_are_left_alone(secret):
    reading = transact(hub_frame("D1"), hub_frame("D1,7D00000000059A,LIFT,21.5"))
    events = [*transact(hub_frame(f"LI{secret}"), hub_frame(f"LI{secret},2")), *reading]
    masked = Masker([secret], LinkManagerRules()).events(events)
    assert masked[1].data == hub_frame("LI*******,2")
    assert masked[2:] == reading


@given(st.lists(st.tuples(st.sampled_from(What), st.binary(max_size=12)), max_size=12))
def test_any_bytes_can_be_masked_and_without_a_secret_none_changes(pairs):
    events = [Event(0, *pair) for pair in pairs]
    assert Masker().events(events) == events
    for rules, _, _ in LOGINS.values():
        assert len(Masker([SECRET, "\x01"], rules).events(events)) == len(events)


@each_login
@pytest.mark.parametrize("pause", [0.001, 0.3, 1])
async def test_the_trace_logs_every_byte_but_the_secret(login, pause, caplog):
    caplog.set_level(logging.INFO)
    rules, request, reply = login
    trace = Trace("dev")
    trace.logged = True
    trace.use_masker(Masker([SECRET], rules))
    trace.raw(What.REQUEST, request(SECRET))
    for byte in request(SECRET) + reply(SECRET):
        trace.raw(What.RECEIVED, bytes([byte]))
        await asyncio.sleep(pause)
    trace.raw(What.REQUEST, b"what?")
    trace.raw(What.RECEIVED, b"no frame")
    await asyncio.sleep(1)
    assert caplog.messages[-2:] == ['dev -> bytes "what?"', 'dev <- bytes "no frame"']
    shown = [line.split(" ", 3)[3] for line in caplog.messages[:-2]]
    logged = "".join(
        part if part[0] in '"(' else bytes.fromhex(part).decode("latin-1") for part in shown
    )
    assert not set(SECRET.replace("7", "")) & set(logged)  # a 7 may be in an escape or a CRC
