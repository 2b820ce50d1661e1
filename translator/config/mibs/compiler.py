"""Compiles the text of a MIB file with pysmi's parser.

Only the parser is used: pysmi's code generators want every imported module, and stop at one
undefined name. The text is tidied first, as vendors' files break rules that net-snmp does not
enforce. Each tidying keeps the line numbers.
"""

import re
from collections.abc import Callable, Iterator
from functools import cache
from typing import Any

from translator.config.mibs.module import NOTIFICATION, TABLE, Definition, Module

_UNDERSCORE = "x0underscore0x"
_SMALL, _CAPITAL = "x0small0x", "X0capital0x"
"""Put before a name that starts with the wrong kind of letter."""
_NAME = r"[A-Za-z0-9][\w-]*+"
_TEXT_OR_COMMENT = re.compile(r'(UNITS\s+"[^"\n]*")|("[^"]*")|--[^\n]*')

# What says nothing of names, types or enumerations is cut before it can be found faulty.
_CUTS = [
    (re.compile(pattern, re.DOTALL), replacement)
    for pattern, replacement in (
        (r"\b[A-Z-]+\s+MACRO\s*::=\s*BEGIN\b.*?\bEND\b", ""),
        (r"\b(?:IMPORTS\s*|EXPORTS\b[^;]*);", ""),
        (r"\bDEFVAL\s*\{(?:[^{}]|\{[^{}]*\})*\}", ""),
        (r"\b(?:INDEX|AUGMENTS)\s*\{[^{}]*\}", ""),
        (r'\b(?:REFERENCE|DISPLAY-HINT)\s*""', ""),
        (r"\b(?:OBJECTS|VARIABLES)\s*\{\s*\}|,(?=\s*\})", ""),
        (rf"(?<![\w-]){_NAME}\s*::=\s*SEQUENCE\s*\{{(?:[^{{}}:]|\{{[^{{}}]*\}})*\}}", ""),
        (rf"\bSEQUENCE\s+OF\s+{_NAME}", "SEQUENCE OF Row"),
        (r"(?<=SYNTAX)\s+[a-z][\w-]*Entry\b", " Row"),
        (r"\bInteger32(?=\s*\{)", "INTEGER"),
        (r"\(\s*(?i:SIZE)\s*\([^()]*\)\s*\)", ""),
        (r"\((?=[^()]*(?:\.\.|\|))[^(){}]*\)", ""),
        (
            r"\b(?:MODULE-IDENTITY|OBJECT-IDENTITY|OBJECT-GROUP|NOTIFICATION-GROUP|MODULE-COMPLIANCE"
            r"|AGENT-CAPABILITIES)\s+(?!FROM\b)[A-Z][^:;]*(?=::=\s*\{)",
            "OBJECT IDENTIFIER ",
        ),
        (r"\bTEXTUAL-CONVENTION\s+(?=STATUS|DESCRIPTION|SYNTAX)[^:]*?\bSYNTAX\b", ""),
    )
]


class CompileError(Exception):
    """A MIB file cannot be compiled, for this cause at this line."""

    def __init__(self, line: int, cause: str) -> None:
        self.line, self.cause = line, cause


def compile_text(text: str) -> list[Module]:
    """The modules in a file. Raises CompileError."""
    from pysmi.error import PySmiError

    tidy = _tidy(text)
    try:
        parsed = _parser()(tidy)
    except PySmiError as error:
        raise _explain(error, tidy) from None
    if not parsed:
        raise CompileError(1, "it has no line such as 'ACME-MIB DEFINITIONS ::= BEGIN'")
    return [
        Module(
            _original(name),
            {_original(n): _original(source) for source, names in imports.items() for n in names},
            {_original(key): value for key, value in _definitions(declarations or ())},
        )
        for name, _, imports, declarations in parsed
    ]


@cache
def _parser() -> Callable[[str], Any]:
    # Imported late: it takes a quarter of a second, and most sites have no MIB file.
    from pysmi.parser.dialect import smi_v1_relaxed
    from pysmi.parser.smi import parserFactory

    parse: Callable[[str], Any] = parserFactory(**smi_v1_relaxed)().parse
    return parse


def _tidy(text: str) -> str:
    text = _TEXT_OR_COMMENT.sub(lambda at: at[1] or _in_place('""' if at[2] else "", at), text)
    text = re.sub(r"[^\S\n]|[\x00\x1a\ufeff]", " ", text).replace("_", _UNDERSCORE)
    for pattern, replacement in _CUTS:
        text = pattern.sub(lambda at, new=replacement: _in_place(new, at), text)  # type: ignore[misc]
    text = re.sub(r"\bIMPORTS\b[^;]*;", _with_commas, text)
    text = re.sub(r"(?<![\w-])(?=[a-z][\w-]*+\s+DEFINITIONS\b)", _CAPITAL, text)
    text = re.sub(r"(?<![\w-])(?=[A-Z][\w-]*+\s+OBJECT-TYPE\s+SYNTAX)", _SMALL, text)
    return re.sub(rf"([{{,)]\s*)(?={_NAME}\s*\(\s*-?\d+\s*\))", rf"\1{_SMALL}", text)


def _with_commas(imports: re.Match[str]) -> str:
    def listed(match: re.Match[str]) -> str:
        names = ", ".join(re.findall(_NAME, match[1]))
        return _in_place(f" {names} FROM {_CAPITAL}{match[2]} ", match)

    lists = imports[0].removeprefix("IMPORTS")
    return "IMPORTS" + re.sub(rf"(?s)(?!\s*;)(.*?)\bFROM\s+({_NAME})", listed, lists)


def _in_place(replacement: str, match: re.Match[str]) -> str:
    return replacement + "\n" * match[0].count("\n")


def _original(name: str) -> str:
    return name.replace(_UNDERSCORE, "_").replace(_SMALL, "").replace(_CAPITAL, "")


def _explain(error: Any, text: str) -> CompileError:
    line = getattr(error, "lineno", None)
    offset = getattr(error.__cause__, "pos_in_stream", None)
    if offset is None:
        return CompileError(line if isinstance(line, int) else 1, _original(str(error.msg)))
    if getattr(getattr(error.__cause__, "token", None), "type", "") == "$END":
        return CompileError(line or 1, "the file stops before its END")
    word = _original("".join(text[offset : offset + 60].split()[:1]))
    found = "a quoted text" if word.startswith('"') else f"'{word}'"
    return CompileError(line or 1, f"{found} cannot stand here: look at this line and those above")


def _definitions(declarations: Any) -> Iterator[tuple[str, Definition]]:
    for kind, name, *parts in filter(None, declarations):
        if kind == "typeDeclaration":
            if parts[0]:
                yield name, Definition((), *_syntax(parts[0][-1]))
        elif kind == "objectTypeClause":
            units = parts[1] and _original(parts[1][1])
            yield name, Definition(_path(parts[-1]), *_syntax(parts[0]), units)
        elif kind == "notificationTypeClause":
            yield name, Definition(_path(parts[-1]), NOTIFICATION, objects=_names(parts[0]))
        elif kind == "trapTypeClause":
            # RFC 3584, 3.1: the OID of an SMIv1 trap is its enterprise, 0, and its number.
            path = [*_path(parts[0]), 0, parts[-1]]
            yield name, Definition(path, NOTIFICATION, objects=_names(parts[1]))
        else:
            yield name, Definition(_path(parts[-1]))


def _path(identifier: Any) -> list[str | int]:
    steps = [step[1] if isinstance(step, tuple) else step for step in identifier[1]]
    # Of several names, as in { iso org dod 1 }, the last says it all.
    start = max((at for at, step in enumerate(steps) if isinstance(step, str)), default=0)
    return [_original(step) if isinstance(step, str) else step for step in steps[start:]]


def _names(listed: Any) -> list[str]:
    return [_original(name) for name in listed[1] if isinstance(name, str)] if listed else []


def _syntax(syntax: Any) -> tuple[str, dict[str, int] | None]:
    if syntax[0] in ("conceptualTable", "SEQUENCE"):
        return TABLE, None
    if syntax[0] == "BITS":
        return "BITS", None
    detail = syntax[2] if len(syntax) > 2 else None
    if detail and detail[0] == "enumSpec":
        return _original(syntax[1]), {_original(label): number for label, number in detail[1]}
    return _original(syntax[1]), None
