"""How a replay knows a Modbus TCP request, whose transaction id is new each time."""

from translator.codecs.modbus.frames import TcpDecoder, rtu_frame
from translator.core.capture.rules import CaptureRules


class ModbusCaptureRules(CaptureRules):
    """RTU requests are always the same bytes."""

    def key(self, request: bytes) -> bytes:
        return b"\0\0" + request[2:] if _is_tcp(request) else request

    def answer(self, reply: bytes, captured: bytes, request: bytes) -> bytes:
        frames = (frame.as_tcp() for frame in TcpDecoder().feed(reply))
        own = [request[:2] + frame[2:] for frame in frames if frame[:2] == captured[:2]]
        return b"".join(own) or reply


def _is_tcp(request: bytes) -> bool:
    has_header = request[2:5] == b"\0\0\0" and request[5:6] == bytes([(len(request) - 6) % 256])
    return has_header and (len(request) > 8 or not rtu_frame(request))
