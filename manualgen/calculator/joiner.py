"""Joins the script's modules into one script, since a single page cannot import them.

Each module becomes a function that returns its exports, so it keeps its own scope. Only these
forms are known, at the start of a line:

    import { a, b } from "./x.js";
    export function name, export const name, export class name
"""

import posixpath
import re
from collections.abc import Callable
from dataclasses import dataclass

_NAME = r"[A-Za-z_$][\w$]*"
_IMPORT = re.compile(
    rf'^import \{{\s*((?:{_NAME},\s*)*{_NAME}),?\s*\}} from "(\.\.?/[\w./-]+\.js)";$', re.MULTILINE
)
_EXPORT = re.compile(
    rf"^export (?=(?:(?:async )?function\*? |class |const (?={_NAME} =))({_NAME}))", re.MULTILINE
)
_OTHER_FORM = re.compile(r"^[ \t]*(?:import|export)\b(?!\s*:)|\bimport\s*[(.]")
_BLOCK_COMMENT = re.compile(r"/\*\*.*?\*/", re.DOTALL)
# Within a script element these would end it, or change how a browser looks for its end.
_MARKUP = re.compile(r"</?script|<!--", re.IGNORECASE)


class UnjoinableScript(Exception):
    """A mistake in our own script, and never in a user's input."""


@dataclass(frozen=True)
class Module:
    path: str  # within the script's folder
    source: str
    exports: tuple[str, ...]


def modules_of(entry: str, read: Callable[[str], str]) -> list[Module]:
    """The entry and all that it needs, each after those that it imports."""
    found: dict[str, Module] = {}

    def visit(path: str, importers: tuple[str, ...]) -> Module:
        if path in importers:
            raise UnjoinableScript(f"the imports form a cycle: {' → '.join((*importers, path))}")
        if path not in found:
            source = read(path)
            _refuse_other_forms(path, source)
            for names, target in _IMPORT.findall(source):
                imported = visit(_resolved(path, target), (*importers, path))
                for name in re.findall(_NAME, names):
                    if name not in imported.exports:
                        raise UnjoinableScript(f"{path}: {imported.path} does not export {name}")
            found[path] = Module(path, source, tuple(_EXPORT.findall(source)))
        return found[path]

    visit(entry, ())
    return list(found.values())


def joined(modules: list[Module]) -> str:
    """One script, which leaves no name of its own in the page's scope."""
    scopes = "\n".join(map(_scope, modules))
    return f'"use strict";\n{{\nconst $modules = {{}};\n\n{scopes}}}\n'


def _scope(module: Module) -> str:
    def taken(match: re.Match[str]) -> str:
        return f'const {{ {match[1]} }} = $modules["{_resolved(module.path, match[2])}"];'

    body = _EXPORT.sub("", _IMPORT.sub(taken, module.source))
    exports = ", ".join(module.exports)
    return f'$modules["{module.path}"] = (() => {{\n{body}\nreturn {{ {exports} }};\n}})();\n'


def _resolved(importer: str, target: str) -> str:
    return posixpath.normpath(posixpath.join(posixpath.dirname(importer), target))


def _refuse_other_forms(path: str, source: str) -> None:
    if markup := _MARKUP.search(source):
        raise UnjoinableScript(f"{path}: {markup[0]} cannot stand in a script element")
    code = _BLOCK_COMMENT.sub("", source)
    code = re.sub(r"(?m)^[ \t]*//.*", "", code)
    for line in _EXPORT.sub("", _IMPORT.sub("", code)).splitlines():
        if _OTHER_FORM.search(line):
            raise UnjoinableScript(f"{path}: this form cannot be joined: {line.strip()}")
