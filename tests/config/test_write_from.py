"""`write_from`, and what `check` says of it."""

import pytest

from translator.config.problems import ConfigError
from translator.config.site import load_site
from translator.protocols.registry import PROTOCOLS

SITE = """version: 1
modbus: {listen: 127.0.0.1:502, write_from: %s}
devices:
  pdu: {id: 1, mapping: racklink, link: /dev/a, password: a, writable: [%s]}
"""


def warnings_of(folder, write_from, writable):
    (folder / "site.yaml").write_text(SITE % (write_from, writable))
    return load_site(folder / "site.yaml", PROTOCOLS)[1]


@pytest.mark.parametrize(
    ("write_from", "writable", "warned"),
    [
        ("[192.0.2.20]", "outlet.1.cycle", True),
        ("192.0.2.20", "outlet.1.cycle", True),
        ("{address: 192.0.2.20}", "outlet.1.cycle", True),
        ("[192.0.2.20]", "outlet.1.state", False),
        ("[{address: 192.0.2.20, actions: window}]", "outlet.1.cycle", False),
        ("[{address: [192.0.2.20, 192.0.2.21], actions: Edge}]", "outlet.1.cycle", False),
    ],
)
def test_an_action_that_a_client_of_unknown_kind_can_fire_is_warned_of(
    tmp_path, write_from, writable, warned
):
    warnings = warnings_of(tmp_path, write_from, writable)
    advice = "{address: 192.0.2.20, actions: edge}"
    assert [advice in warning.message for warning in warnings] == [True] * warned


@pytest.mark.parametrize(
    ("write_from", "words"),
    [
        ("[{address: 192.0.2.20, actions: egde}]", "edge"),
        ("[{actions: edge}]", "'address' is missing"),
        ("[{address: [], actions: edge}]", "address"),
        ("[{address: 192.0.2.20, actions: }]", "'actions' has no value"),
        ("[{address: 192.0.2.20, action: edge}]", "actions"),
        ("[plc1]", "IP address"),
        ("[192.0.2.20, {address: 192.0.2.20, actions: edge}]", "two entries"),
    ],
)
def test_a_mistake_is_named_at_its_line(tmp_path, write_from, words):
    with pytest.raises(ConfigError) as failure:
        warnings_of(tmp_path, write_from, "outlet.1.state")
    assert [(words in each.message, each.line) for each in failure.value.problems] == [(True, 2)]
