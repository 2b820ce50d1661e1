"""Telnet framing."""

from hypothesis import given
from hypothesis import strategies as st

from translator.links.telnet import Negotiation, Subnegotiation, Telnet, Verb, escape

BYTES = st.lists(st.sampled_from([0, 13, 65, 240, 250, 251, 255]), max_size=12).map(bytes)
EVENTS = st.one_of(
    BYTES,
    st.builds(Negotiation, st.sampled_from(Verb), st.integers(0, 255)),
    st.builds(Subnegotiation, BYTES),
)


def split(events):
    payload = b"".join(event for event in events if isinstance(event, bytes))
    return payload, [event for event in events if not isinstance(event, bytes)]


@given(st.lists(EVENTS), st.integers(1, 9))
def test_any_stream_survives_any_split(events, size):
    stream = b"".join(escape(e) if isinstance(e, bytes) else e.encode() for e in events)
    telnet = Telnet()
    decoded = [e for at in range(0, len(stream), size) for e in telnet.feed(stream[at : at + size])]
    assert split(decoded) == split(events)


def test_an_endless_subnegotiation_is_bounded():
    (event,) = Telnet().feed(b"\xff\xfa" + bytes(100_000) + b"\xff\xf0")
    assert len(event.data) == 256
