"""Checks of the `snmp` section that involve more than one key."""

from collections.abc import Iterable

from translator.config.document import Place
from translator.config.problems import did_you_mean
from translator.config.snmp_settings import Community, Receiver, SnmpSettings, User


def check_snmp(snmp: SnmpSettings, device_names: Iterable[str], place: Place) -> None:
    names = list(device_names)
    if snmp.listen and not (snmp.communities or snmp.users):
        place["listen"].warn("no community or user is given, so SNMP will answer no one")
    lists: dict[str, Iterable[Community | User]] = {
        "communities": snmp.communities,
        "users": snmp.users,
    }
    for key, clients in lists.items():
        seen = set()
        for position, client in enumerate(clients):
            at = place[key][position]
            if client.name in seen:
                at.error(f"two of the {key} have this name")
            seen.add(client.name)
            if client.device is not None and client.device not in names:
                advice = did_you_mean(client.device, names)
                at["device"].error(f"no device is called '{client.device}'{advice}")
    for position, community in enumerate(snmp.communities):
        if "@" in community.name.get_secret_value():
            place["communities"][position].error("@ in a community picks a device: leave it out")
    for position, user in enumerate(snmp.users):
        if (user.priv is None) != (user.priv_key is None):
            place["users"][position].error("'priv' and 'priv_key' go together")
    for position, receiver in enumerate(snmp.notify):
        _check_receiver(receiver, [user.name for user in snmp.users], place["notify"][position])


def _check_receiver(receiver: Receiver, users: list[str], place: Place) -> None:
    if (receiver.community is None) == (receiver.user is None):
        place.error("a receiver needs either a 'community' or a 'user'")
    elif receiver.user is not None and receiver.user not in users:
        place["user"].error(f"no user is called this{did_you_mean(receiver.user, users)}")
    elif receiver.user is not None and receiver.version:
        place["version"].error("a user means SNMPv3: leave 'version' out")
    elif receiver.inform and receiver.version == "v1":
        place["inform"].error("SNMPv1 has no informs")
