"""The recorder's bounds, and the capture file."""

import asyncio

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from translator.core.capture import recorder as limits
from translator.core.capture.file import Capture, CaptureError, parse_capture, read_capture
from translator.core.capture.recorder import Event, Recorder, Recording, What, unpack


async def test_the_latest_bytes_hold_what_was_asked_only_once():
    recorder = Recorder()
    for request in (b"model?", *(b"volts?", b"amps?") * 500):
        recorder.add(What.REQUEST, request)
        for byte in request.upper():
            recorder.add(What.RECEIVED, bytes([byte]))
        await asyncio.sleep(1)
    events = unpack(recorder.packed())
    assert [event.data for event in events[:2]] == [b"model?", b"MODEL?"]
    assert limits.MAX_RECENT_RECORDS < len(events) - 2 <= 2 * limits.MAX_RECENT_RECORDS
    assert [event.data for event in events[-4:]] == [b"volts?", b"VOLTS?", b"amps?", b"AMPS?"]
    assert events == sorted(events, key=lambda event: event.time)


async def test_a_flood_is_bounded_and_a_recording_says_that_it_is_full():
    recorder = Recorder()
    recording = Recording(recorder)
    for number in range(3000):
        recorder.add(What.REQUEST, b"%d" % number)
        for _ in range(50 if number % 100 == 0 else 1):
            recorder.add(What.RECEIVED, bytes(1000))
    most = limits.MAX_REQUESTS_BYTES + limits.MAX_RECENT_BYTES + 2 * limits.MAX_RECORD_BYTES
    assert len(recorder.packed()) < most
    assert unpack(recorder.packed())[-2].data == b"2999"
    assert recording.is_full
    assert len(recording.stop()) <= limits.MAX_RECORDING_BYTES
    assert not recorder.recordings


@settings(max_examples=40)
@given(
    st.lists(st.binary(min_size=1) | st.text(' "\\x41\r\n#a', min_size=1).map(str.encode)),
    st.text("a\n\x1b\x7f\u2028é"),
)
def test_a_capture_is_printable_ascii_and_reads_back(reads, error):
    events = [Event(at / 8, What.RECEIVED, data) for at, data in enumerate(reads, 1)]
    capture = Capture({"error": error}, [Event(0, What.OPENED), *events])
    text = str(capture)
    assert text.isascii()
    assert text.replace("\n", "").isprintable()
    assert parse_capture(text) == capture


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_that_went_through_windows_is_read(tmp_path, encoding):
    path = tmp_path / "capture.txt"
    path.write_text('format: 1\n\n0.5 > "IV\\r"  \n0.6 < fe 0d\n', encoding, newline="\r\n")
    assert read_capture(path).events == [
        (0.5, What.REQUEST, b"IV\r"),
        (0.6, What.RECEIVED, b"\xfe\r"),
    ]


@pytest.mark.parametrize(
    ("text", "error"),
    [
        ("", "is no capture"),
        ("version: 1\ndevices:\n", ":1: this is no capture"),
        ("format: 2\n", ":1: this release reads 'format: 1' only"),
        ("format: 1\nkeys: {\n", ":2: the value of 'keys' is not JSON"),
        ("format: 1\n0.1 ? 00\n", ":2: expected seconds"),
        ("format: 1\n0.1 < 0\n", ":2: expected hex"),
        ('format: 1\n0.1 < "cut sho\n', ":2: expected hex"),
        ("format: 1\n2 < 00\n1 < 00\n", ":3: the time goes backwards"),
        ("#" * (9 << 20), "larger than the limit of 8 MiB"),
    ],
    ids=lambda text: text[:30],
)
def test_a_faulty_file_is_named_with_its_line(tmp_path, text, error):
    (path := tmp_path / "capture.txt").write_text(text)
    with pytest.raises(CaptureError, match=error):
        read_capture(path)
