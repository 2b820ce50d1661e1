"""Checks of the `snmp` section that involve more than one key."""

from collections.abc import Iterable

from translator.config.document import Place
from translator.config.problems import did_you_mean
from translator.config.snmp_settings import Community, Receiver, SnmpSettings, User

MIN_HEARTBEAT_SECONDS = 1.0


def check_snmp(snmp: SnmpSettings, device_names: Iterable[str], place: Place) -> None:
    """Report what is wrong among the clients and receivers."""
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
            if client.device is not None:
                _check_device(client.device, names, at["device"])
    for position, community in enumerate(snmp.communities):
        if "@" in community.name.get_secret_value():
            place["communities"][position].error("@ in a community picks a device: leave it out")
    for position, user in enumerate(snmp.users):
        _check_user(user, place["users"][position])
    if snmp.engine_id and not snmp.users:
        place["engine_id"].warn("only SNMPv3 has an engine id, and no user is given")
    if snmp.authentication_traps and not snmp.notify:
        place["authentication_traps"].warn("no receiver is given under 'notify'")
    for position, receiver in enumerate(snmp.notify):
        _check_receiver(receiver, [user.name for user in snmp.users], place["notify"][position])
        _check_filters(receiver, names, place["notify"][position])


def _check_device(name: str, names: list[str], place: Place) -> None:
    if name not in names:
        place.error(f"no device is called '{name}'{did_you_mean(name, names)}")


def _check_user(user: User, place: Place) -> None:
    if (user.priv is None) != (user.priv_key is None):
        place.error("'priv' and 'priv_key' go together")
    if user.auth == "md5":
        place["auth"].warn("MD5 is weak: use sha256 if the manager has it")
    if user.priv == "des":
        place["priv"].warn("DES can be broken: use aes128 if the manager has it")


def _check_filters(receiver: Receiver, names: list[str], place: Place) -> None:
    for position, name in enumerate(receiver.devices or ()):
        _check_device(name, names, place["devices"][position])
    for key, chosen in (("devices", receiver.devices), ("kinds", receiver.kinds)):
        if chosen == ():
            place[key].warn(f"an empty list lets none through: leave '{key}' out for all")


def _check_receiver(receiver: Receiver, users: list[str], place: Place) -> None:
    if (receiver.community is None) == (receiver.user is None):
        place.error("a receiver needs either a 'community' or a 'user'")
    elif receiver.user is not None and receiver.user not in users:
        place["user"].error(f"no user is called this{did_you_mean(receiver.user, users)}")
    elif receiver.user is not None and receiver.version:
        place["version"].error("a user means SNMPv3: leave 'version' out")
    elif receiver.inform and receiver.version == "v1":
        place["inform"].error("SNMPv1 has no informs")
    if receiver.heartbeat and receiver.heartbeat < MIN_HEARTBEAT_SECONDS:
        place["heartbeat"].error(f"heartbeat: {MIN_HEARTBEAT_SECONDS:g}s is the shortest")
