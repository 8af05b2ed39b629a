"""The runs of a scenario: its `matrix` times the sweeps, each with the document that results."""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import chain, product
from math import prod
from pathlib import Path
from typing import NamedTuple

from etcs_tools.files.fields import Fields, fold
from etcs_tools.files.problems import Place, Problems, fail, quote, refuse, suggest
from etcs_tools.files.tree import Entries, Items, Node, Scalar
from etcs_tools.simulation.reading.settings import Setting, assign, path_of
from etcs_tools.simulation.reading.start import START_KEYS
from etcs_tools.simulation.reading.values import one_or_more
from etcs_tools.simulation.reading.words import LEVELS, SCENARIO_KEYS
from etcs_tools.simulation.scenario import MAX_RUNS

Values = dict[str, Node]

_VARIABLE = re.compile(r"\$(?:\{(\w+)\}|([A-Za-z_]\w*))")
_ALWAYS_OF_START = ("level", "mode", "version")
_LABEL = "name"
_BARE_IN_LABEL = ("level", "mode", _LABEL)


class Variant(NamedTuple):
    document: Node
    values: Values  # of the matrix and the sweeps, in this run
    possible: Mapping[str, Sequence[str]]  # of the matrix, in any run
    swept: tuple[str, ...]
    label: str  # what tells the run from the others, as in " [L1, FS, limit=40 km/h]"


def spelling(node: Node) -> str:
    """A value on one line."""
    if isinstance(node, Items):
        return f"[{', '.join(map(spelling, node.items))}]"
    if isinstance(node, Entries):
        return f"{{{', '.join(f'{key.text}: {spelling(value)}' for key, value in node.entries)}}}"
    return node.text


def variants(
    document: Entries, folder: Path, settings: Sequence[Setting], sweeps: Sequence[Sequence[Setting]]
) -> Iterator[Variant]:
    for setting in settings:
        if path_of(setting.key)[0] == "matrix":
            document = assign(document, setting.key, setting.value, folder)
    settings = [setting for setting in settings if path_of(setting.key)[0] != "matrix"]
    matrix, body = document.get("matrix"), document.without("matrix")
    combinations = _combinations(matrix) if matrix else [{}]
    _limit(len(combinations) * prod(map(len, sweeps)), document.place)
    possible = _possible(combinations)
    cases = dict(_named_cases(matrix))
    variables = set(_names(body)) if matrix else set()
    targets = {name: _target(name, variables) for name in possible}
    _check_use(body, combinations, [name for name in possible if not targets[name]], variables)
    for swept in product(*sweeps):
        chosen, others = combinations, []
        for setting in (*settings, *swept):
            is_whole = setting.key in SCENARIO_KEYS and not isinstance(setting.value, Scalar)
            wanted = setting.key if is_whole else _target(setting.key, ())
            axes = [name for name in possible if name == setting.key or (wanted and targets[name] == wanted)]
            if axes:
                chosen = _narrowed(chosen, axes[0], setting.value)
            else:
                others.append(Setting(wanted or setting.key, setting.value))
        for values in chosen:
            result = _substituted(body, values, possible) if matrix else body
            assert isinstance(result, Entries)
            for key, value in [*((targets[name], value) for name, value in values.items()), *others]:
                if key:
                    result = assign(result, key, value, folder)
            named = {targets[name] or name for name in values}
            extra = {key: value for key, value in swept if (_target(key, ()) or key) not in named}
            untold = cases.get(values.get(_LABEL), set()) - {key for key, _ in swept}
            label = _label({key: value for key, value in (values | extra).items() if key not in untold})
            yield Variant(result, values | extra, possible, tuple(spelling(each) for _, each in swept), label)


def _named_cases(node: Node | None) -> Iterator[tuple[Node | None, set[str]]]:
    """Each `name` of a matrix, with the keys whose values it stands for."""
    if isinstance(node, Items):
        for item in node.items:
            yield from _named_cases(item)
    elif isinstance(node, Entries):
        fixed = {
            key.text for key, value in node.entries if not isinstance(value, Items) or len(value.items) == 1
        }
        if name := node.get(_LABEL):
            yield name, fixed - set(_BARE_IN_LABEL)
        yield from _named_cases(node.get("cases"))


def _label(values: Values) -> str:
    parts = [("" if key in _BARE_IN_LABEL else f"{key}=") + spelling(value) for key, value in values.items()]
    return f" [{', '.join(parts)}]" if parts else ""


def _limit(runs: int, place: Place) -> None:
    if runs > MAX_RUNS:
        refuse(place, f"too many runs: {runs:,}, and the limit is {MAX_RUNS:,} for a scenario")


def _combinations(node: Node) -> list[Values]:
    """A list is the sum of its members, and a mapping the product of its keys."""
    if isinstance(node, Items):
        found: list[Values] = []
        for item in node.items:
            found += _combinations(item)
            _limit(len(found), node.place)
        if not found:
            fail(node.place, "matrix: the list is empty, so nothing would run")
        return found
    problems = Problems()
    Fields(node, problems, None)
    problems.raise_if_any()
    axes: dict[str, list[Values]] = {}
    for key, value in node.entries if isinstance(node, Entries) else ():
        options = one_or_more(value)
        if not options:
            fail(value.place, f"matrix: {quote(key.text)} has no values, so nothing would run")
        levels = re.split(r"[\s/,]+", key.text)
        if all(level in LEVELS for level in levels):
            pairs = product([Scalar(key.place, level) for level in levels], options)
            axes.setdefault("level and mode", []).extend(
                {"level": level, "mode": mode} for level, mode in pairs
            )
        elif key.text in ("cases", "start"):
            axes[key.text] = _combinations(value)
        else:
            axes[key.text] = [{key.text: option} for option in options]
        _limit(prod(map(len, axes.values())), node.place)
    return [{k: v for part in parts for k, v in part.items()} for parts in product(*axes.values())]


def _possible(combinations: Sequence[Values]) -> dict[str, list[str]]:
    possible: dict[str, dict[str, None]] = {}
    for values in combinations:
        for name, value in values.items():
            possible.setdefault(name, {})[spelling(value)] = None
    return {name: list(texts) for name, texts in possible.items()}


def _target(name: str, variables: Sequence[str] | set[str]) -> str | None:
    """The key of the scenario that a name sets; None for a variable."""
    head, *below = path_of(name)
    of_start = head in START_KEYS and not (below and head in SCENARIO_KEYS)  # both have `track` and `rbc`
    if name in _ALWAYS_OF_START or (of_start and name not in variables):
        return f"start.{name}"
    is_key = bool(below) or name == "train" or name.isupper()
    return name if is_key and name not in variables else None


def _narrowed(combinations: list[Values], name: str, value: Node) -> list[Values]:
    """`--set` picks the runs that have its value; if there are none, it replaces the value in all."""
    wanted = fold(spelling(value))
    having = [values for values in combinations if name in values and fold(spelling(values[name])) == wanted]
    replaced = (values | {name: value} for values in combinations)
    return having or list({tuple(values.items()): values for values in replaced}.values())


def _scalars(node: Node) -> Iterator[Scalar]:
    if isinstance(node, Scalar):
        yield node
        return
    children = node.items if isinstance(node, Items) else chain.from_iterable(node.entries)
    for child in children:
        yield from _scalars(child)


def _names(body: Node) -> Iterator[str]:
    return (match[1] or match[2] for scalar in _scalars(body) for match in _VARIABLE.finditer(scalar.text))


def _tested(node: Node) -> Iterator[str]:
    """The words under every `when`."""
    if isinstance(node, Items):
        for item in node.items:
            yield from _tested(item)
    elif isinstance(node, Entries):
        for key, value in node.entries:
            if key.text == "when":
                yield from (scalar.text for scalar in _scalars(value))
            else:
                yield from _tested(value)


def _check_use(body: Node, combinations: Sequence[Values], own: Sequence[str], variables: set[str]) -> None:
    used = {*variables, *_tested(body), _LABEL} if own else set()
    problems = Problems()
    for name in own:
        if name not in used:
            place = next(values[name].place for values in combinations if name in values)
            hint = suggest(name, (*START_KEYS, *variables))
            problems.add(
                place, f"matrix: {quote(name)} is no key of 'start', and ${name} is not used; {hint}"
            )
    problems.raise_if_any()


def _substituted(node: Node, values: Values, possible: Mapping[str, object]) -> Node:
    """`$name` alone stands for the whole value; within a text, for its spelling."""
    if isinstance(node, Items):
        return Items(node.place, tuple(_substituted(item, values, possible) for item in node.items))
    if isinstance(node, Entries):
        return Entries(node.place, tuple((k, _substituted(v, values, possible)) for k, v in node.entries))
    if "$" not in node.text:
        return node
    if (whole := _VARIABLE.fullmatch(node.text)) and (name := whole[1] or whole[2]) not in possible:
        fail(node.place, f"the matrix has no {quote(name)}; {suggest(name, possible)}")
    if whole and name in values:
        value = values[name]
        return Scalar(node.place, value.text, value.quoted) if isinstance(value, Scalar) else value
    text = _VARIABLE.sub(
        lambda match: spelling(values[name]) if (name := match[1] or match[2]) in values else match[0],
        node.text,
    )
    return Scalar(node.place, text, node.quoted)
