"""Reads a place as a settings model, and puts each complaint into words at its line."""

import re
from collections.abc import Collection, Iterator, Mapping
from typing import Any, TypeVar, get_args

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from translator.config.document import Map, Place, Unavailable, plain_key
from translator.config.problems import did_you_mean
from translator.config.scalars import parse_hex
from translator.config.spellings import one_of

Model = TypeVar("Model", bound=BaseModel)

FORMAT_VERSION = "1"
MAX_ROUNDS = 10

_WORDS = {
    "bool_parsing": "expected true or false",
    "bool_type": "expected true or false",
    "dict_type": "expected keys and values",
    "model_type": "expected keys and values",
    "int_parsing": "expected a whole number",
    "int_type": "expected a whole number",
    "string_type": "expected one value, not a list or keys; quote text that holds [ ] { } or :",
    "tuple_type": "expected a list",
}


def keys_of(model: type[BaseModel]) -> list[str]:
    """A settings model's keys, as a file spells them."""
    return [field.alias or name for name, field in model.model_fields.items()]


def check_version(root: Place) -> bool:
    """Whether the file's `version` is one that we read. Reports it if not."""
    respell_keys(root, ["version"])
    version = root["version"]
    if version.value is None:
        root.error("the file must start with 'version: 1'", quote=False)
    elif str(version.value).strip() != FORMAT_VERSION:
        version.error("this release reads 'version: 1' only")
        return False
    return True


def validate(
    model: type[Model],
    place: Place,
    *,
    elsewhere: Collection[str] = (),
    context: Mapping[str, object] | None = None,
) -> Model | None:
    """The model, or None after reporting why not. Keys in `elsewhere` are another reader's.

    Keys and choices are taken in any letter case, and whole numbers in hex. An unknown key is
    reported and passed over, so that it hides no other error.
    """
    if not isinstance(place.value, Map):
        place.error("expected keys and values here")
        return None
    content = _content(place, elsewhere)
    for _ in range(MAX_ROUNDS):
        try:
            settings = model.model_validate(content, context=context)
        except ValidationError as failure:
            errors = failure.errors(include_url=False)
        else:
            return settings if _all_have_values(place, settings) else None
        if sum(_respell_key(error, model, place, elsewhere) for error in errors):
            content = _content(place, elsewhere)
            continue
        if sum(_respell_value(error, content) for error in errors):
            continue
        for error in errors:
            _report(error, model, place, elsewhere)
        if any(error["type"] != "extra_forbidden" for error in errors):
            return None
        for error in errors:
            del _holder(content, error["loc"])[error["loc"][-1]]
    place.error("too many keys and values here are spelled wrongly")
    return None


def respell_keys(place: Place, known: Collection[str]) -> bool:
    """Give the keys that differ only in letter case or hyphens their own spelling."""
    keys = place.value
    odd = [key for key in keys if key not in known] if isinstance(keys, Map) else []
    for key in odd:
        if plain_key(key) in known and plain_key(key) not in keys:
            keys[plain_key(key)], keys.lines[plain_key(key)] = keys.pop(key), keys.lines[key]
    return any(key not in keys for key in odd)


def _respell_key(
    error: ErrorDetails, model: type[BaseModel], place: Place, elsewhere: Collection[str]
) -> bool:
    if error["type"] != "extra_forbidden":
        return False
    path = error["loc"][:-1]
    for step in path:
        place = place[step]
    names = [step for step in path if isinstance(step, str)]
    return respell_keys(place, [*_keys_at(model, names), *(() if names else elsewhere)])


def _respell_value(error: ErrorDetails, content: Any) -> bool:
    written = error["input"]
    meant: int | str | None = None
    if error["type"] == "int_parsing":
        meant = parse_hex(written)
    elif error["type"] in ("literal_error", "enum") and isinstance(written, str):
        meant = one_of(written, _choices(error))
    if meant is None or not error["loc"]:
        return False
    path = error["loc"]
    try:
        while isinstance(path[-1], int) and not isinstance(_holder(content, path), list):
            path = path[:-1]  # a single value that stands for a list
        _holder(content, path)[path[-1]] = meant
    except (LookupError, TypeError):
        return False
    return True


def _content(place: Place, elsewhere: Collection[str]) -> dict[str, Any]:
    return {key: _copy(value) for key, value in place.value.items() if key not in elsewhere}


def _copy(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _copy(part) for key, part in value.items()}
    return [_copy(part) for part in value] if isinstance(value, list) else value


def _holder(content: Any, path: tuple[str | int, ...]) -> Any:
    for step in path[:-1]:
        if isinstance(step, str) or isinstance(content, list):
            content = content[step]
    return content


def _all_have_values(place: Place, settings: BaseModel) -> bool:
    """An empty `from:` must not pass for one left out, which lets anyone in."""
    sound, given = True, settings.model_fields_set
    for name, field in type(settings).model_fields.items():
        if (key := field.alias or name) not in place.value and name not in given:
            continue
        value = getattr(settings, name)
        if name in given and place[key].value is None:
            place[key].error(f"'{key}' has no value: give it one, or leave the key out")
            sound = False
        elif isinstance(place[key].value, Unavailable):
            sound = False
        for position, part in enumerate(value if isinstance(value, tuple) else ()):
            if isinstance(part, BaseModel) and isinstance(place[key][position].value, Map):
                sound &= _all_have_values(place[key][position], part)
    return sound


def _report(
    error: ErrorDetails, model: type[BaseModel], whole: Place, elsewhere: Collection[str]
) -> None:
    place = whole
    for step in error["loc"]:
        place = place[step]
    names = [step for step in error["loc"] if isinstance(step, str) and step != "[key]"]
    key = names[-1] if names else ""
    if error["type"] == "extra_forbidden":
        known = [*_keys_at(model, names[:-1]), *(elsewhere if len(names) == 1 else ())]
        if "communities" in names[:-1] and place.value is not None:
            # The community itself may have been written as the key.
            place.error(f"unknown key in a community; choose from {', '.join(known)}", quote=False)
        else:
            _report_unknown_key(place, key, known)
    elif error["type"] == "missing":
        place.error(f"'{key}' is missing")
    elif error["input"] is None:
        place.error(f"'{key}' has no value: give it one, or leave the key out")
    elif not isinstance(place.value, Unavailable):
        place.error(f"{key}: {_in_words(error)}" if key else _in_words(error))


def _report_unknown_key(place: Place, key: str, known: list[str]) -> None:
    # The value of a mistyped key may be a secret, and so may a key that is no word.
    if place.value is None and key.isdigit():
        thousands = ", or with no comma if it marks thousands" if len(key) == 3 else ""
        place.error(f"a decimal comma: write the number with a point, as in 1.5{thousands}")
    elif place.value is None and place.line in place.document.secret_lines:
        place.error("text with no key: quote a value that holds a comma")
    elif ":" in key:
        place.error(f"put a space after '{key.partition(':')[0]}:'", quote=False)
    elif not re.fullmatch(r"[\w .<>-]*", key):
        place.error("expected 'key: value' here", quote=False)
    else:
        place.error(f"unknown key '{key}'{did_you_mean(key, known)}", quote=False)


def _in_words(error: ErrorDetails) -> str:
    if error["type"] in ("literal_error", "enum"):
        return f"not one of the choices{did_you_mean(str(error['input']), _choices(error))}"
    message = _WORDS.get(error["type"], error["msg"].removeprefix("Value error, "))
    return re.sub(r"^(Input|String) should", "it should", message)


def _choices(error: ErrorDetails) -> list[str]:
    return re.findall(r"'([^']*)'", str(error["ctx"]["expected"]))


def _keys_at(model: type[BaseModel], path: list[str]) -> list[str]:
    for key in path:
        fields = dict(zip(keys_of(model), model.model_fields.values(), strict=True))
        if key in fields:
            model = next(_models_in(fields[key].annotation), model)
    return keys_of(model)


def _models_in(annotation: object) -> Iterator[type[BaseModel]]:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        yield annotation
    for argument in get_args(annotation):
        yield from _models_in(argument)
