"""Each folder is a captured device, and what must be read of it: see docs/send-your-device.md."""

import json
from pathlib import Path

import pytest

from tests.devices.replayed import replayed
from translator.core.capture.file import read_capture

FOLDERS = sorted(path.parent for path in Path(__file__).parent.glob("*/capture.txt"))


@pytest.mark.parametrize("folder", FOLDERS, ids=lambda folder: folder.name)
async def test_a_captured_device_is_read_as_expected(folder):
    expected = json.loads((folder / "expected.json").read_text())
    if "online" not in expected:
        (expected,) = expected.values()  # as `read --json` prints it, under the device's name
    assert expected.get("values") or expected.get("error"), "expected.json expects nothing"
    mapping = folder / "mapping.yaml"
    found = await replayed(
        read_capture(folder / "capture.txt"), mapping if mapping.exists() else None
    )
    assert found["online"] == expected["online"], found["error"]
    assert (expected.get("error") or "") in (found["error"] or "")
    for part in ("values", "units"):
        wanted = expected.get(part, {})
        assert {name: found[part].get(name) for name in wanted} == wanted
    assert [
        text for text in expected.get("warnings", []) if text not in "\n".join(found["warnings"])
    ] == []
