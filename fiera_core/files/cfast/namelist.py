"""Fortran namelists, as CFAST reads them. Every group and key keeps its line, for messages."""

import math
import re
from dataclasses import dataclass, field
from typing import Any

from ...project.problems import shown

MAX_GROUPS = 120_000
MAX_KEYS = 100
MAX_VALUES_IN_ALL = 1_000_000
MAX_VALUES = 10_000  # of one key; it bounds what a repeat count or an index can ask for

GROUP_START = re.compile(r"^[^\S\n]*&([A-Za-z]\w*)", re.MULTILINE)
_FOLLOWER = re.compile(r"[^\S\n]*&([A-Za-z]\w*)")
TOKEN = re.compile(
    r"""(?:\s|![^\n]*)*+(?:
        (?P<end>/|&END\b)
      | (?P<comma>,)
      | (?P<key>[A-Z]\w*+)\s*+(?:\(\s*(?P<index>\d{0,6})[\d:\s]*\)\s*)?=
      | (?:(?P<repeat>\d{1,6})\*)?
        (?:'(?P<single>(?:[^'\n]|'')*+)' | "(?P<double>(?:[^"\n]|"")*+)" | (?P<bare>[^\s,/!'"=&]+))
      | (?P<stray>.|\Z)
    )""",
    re.VERBOSE | re.IGNORECASE,
)
NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([ed][+-]?\d+)?", re.IGNORECASE | re.ASCII)


class LineError(Exception):
    """A fault on one line of the file."""

    def __init__(self, line: int, words: str) -> None:
        super().__init__(line, words)
        self.line, self.words = line, words


@dataclass
class Group:
    """One `&NAME KEY = values ... /`. A value that the file skips is None."""

    name: str
    line: int
    values: dict[str, list[str | None]] = field(default_factory=dict)
    lines: dict[str, int] = field(default_factory=dict)
    keyword: str = ""  # of the line in the older format that it stands for
    follower: str = ""  # the name of a group that starts after it on its last line, and so is comment
    inputs: dict[str, Any] = field(
        default_factory=dict
    )  # what only the older format can say, as Fiera's fields

    def __contains__(self, key: str) -> bool:
        return bool(self.values.get(key))

    @property
    def title(self) -> str:
        given, kind = self.values.get("ID"), self.keyword or f"&{self.name}"
        return f"{kind} {shown(given[0])}" if given else kind

    def fault(self, words: str, key: str = "") -> LineError:
        return LineError(self.lines.get(key, self.line), f"{self.title}: {words}")

    def texts(self, key: str, most: int = MAX_VALUES) -> list[str | None]:
        values = self.values.get(key, [])
        if len(values) > most:
            given = ", ".join(each or "" for each in values[:6])
            hint = " Write decimals with a point." if (values[1] or "").isdigit() else ""
            raise self.fault(f"{key} takes {most}, but has {len(values)} values: {shown(given)}.{hint}", key)
        return values

    def text(self, key: str, default: str | None = None) -> str:
        value = next(iter(self.texts(key, 1)), None) or default
        if value is None:
            raise self.fault(f"{key} is missing.")
        return value

    def choice(self, key: str, choices: tuple[str, ...], default: str | None = None) -> str:
        value = self.text(key, default).upper()
        if value not in choices and value != default:
            raise self.fault(f"{key} is {shown(value)}, but must be one of {', '.join(choices)}.", key)
        return value

    def flag(self, key: str) -> bool:
        value = self.text(key, "F")
        if not re.match(r"\.?[TF]", value, re.IGNORECASE):
            raise self.fault(f"{key} is {shown(value)}, but must be .TRUE. or .FALSE.", key)
        return value.lstrip(".")[0] in "Tt"

    def number(self, key: str, default: float | None = None) -> float:
        if key not in self and default is not None:
            return default
        return self._number(key, self.text(key))

    def numbers(self, key: str, defaults: tuple[float, ...]) -> list[float]:
        """As many numbers as there are defaults."""
        given = self.texts(key, len(defaults))
        padded = zip([*given, *[None] * len(defaults)], defaults, strict=False)
        return [default if each is None else self._number(key, each) for each, default in padded]

    def series(self, key: str) -> list[float]:
        return [self._number(key, each) for each in self.texts(key)]

    def _number(self, key: str, text: str | None) -> float:
        if text and NUMBER.fullmatch(text) and math.isfinite(value := float(text.lower().replace("d", "e"))):
            return value
        raise self.fault(f"{key} is {shown(text)}, but must be a finite number.", key)


def parse(text: str) -> list[Group]:
    """The groups of a file. Text between them is comment."""
    groups, position, line, count = [], 0, 1, 0
    while start := GROUP_START.search(text, position):
        line += text.count("\n", position, start.start())
        groups.append(Group(start[1].upper(), line))
        position = _fill(groups[-1], text, start.end())
        if follower := _FOLLOWER.match(text, position):
            groups[-1].follower = follower[1].upper()[:16]
        count += sum(map(len, groups[-1].values.values()))
        if len(groups) > MAX_GROUPS or count > MAX_VALUES_IN_ALL:
            limits = f"{MAX_GROUPS:,} groups and {MAX_VALUES_IN_ALL:,} values"
            raise LineError(line, f"the file is too large: it may have {limits}.")
        line += text.count("\n", start.start(), position)
    return groups


def _fill(group: Group, text: str, position: int) -> int:
    """Read a group's keys, and return the position after its closing slash."""
    values: list[str | None] | None = None
    line, counted, index, expects_value = group.line, position, 0, False
    while True:
        token = TOKEN.match(text, position)
        assert token is not None and token.lastgroup is not None
        kind, position = token.lastgroup, token.end()
        start = token.start("key" if token["key"] else kind)
        line, counted = line + text.count("\n", counted, start), start
        if kind == "end":
            return position
        if token["key"]:
            if len(group.values) > MAX_KEYS:
                raise group.fault(f"it has more than {MAX_KEYS} keys.")
            key = token["key"].upper()
            values, index = group.values.setdefault(key, []), max(int(token["index"] or 1) - 1, 0)
            group.lines[key], expects_value = line, True
        elif kind == "comma":
            index, expects_value = index + expects_value, True
        elif kind == "stray" and token[kind] in ("", "&"):
            raise group.fault("it has no closing slash (/).")
        elif kind == "stray" or values is None:
            cause = (
                "a quote is not closed" if token[kind] in "'\"" else f"{shown(token[kind])} is out of place"
            )
            raise LineError(line, f"{group.title}: {cause}. Write KEY = value.")
        else:
            value, count = _unquoted(token, kind), int(token["repeat"] or 1)
            if index + count > MAX_VALUES:
                raise LineError(line, f"{group.title}: a key has more than {MAX_VALUES:,} values.")
            if value[:1] in ("‘", "“") and kind == "bare":
                raise LineError(
                    line, f"{group.title}: {shown(value)} has curly quotes. Use straight ones (')."
                )
            values.extend([None] * (index - len(values)))
            values[index : index + count] = [value] * count
            index, expects_value = index + count, False


def _unquoted(token: re.Match[str], kind: str) -> str:
    quote = {"single": "'", "double": '"'}.get(kind)
    return (token[kind].replace(quote * 2, quote) if quote else token[kind]).strip()
