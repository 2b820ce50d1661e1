"""What `translator read` shows of a device, from its own poll or from a running gateway."""

from typing import Any

from translator.core.store import DeviceState

Snapshot = dict[str, Any]
"""`online`, `error`, `warnings`, and by field `values`, `texts` and `units`. It is JSON."""


def snapshot(state: DeviceState) -> Snapshot:
    """The device as it is now. `error` is None if it is online, or has not failed yet."""
    state.refresh()
    known = {
        field: state.values[field.name] for field in state.catalog if field.name in state.values
    }
    return {
        "online": state.online,
        "error": None if state.online else state.last_error,
        "warnings": list(state.warnings.values()) if state.online else [],
        "values": {field.name: field.label(value) or value for field, value in known.items()},
        "texts": {field.name: field.display(value) for field, value in known.items()},
        "units": {field.name: field.unit for field in known if field.unit},
    }


def offline(error: str) -> Snapshot:
    """The snapshot of a device that cannot be read for this reason."""
    return {"online": False, "error": error, "warnings": [], "values": {}, "texts": {}, "units": {}}
