"""The fast way to read a layout: it is turned into a Python function over one integer, on first use.

The function takes the whole record as `n` and the number of bits left as `r`, and returns the values and
what is then left. When the bits run out, a negative shift raises ValueError, and `reading` finds the place.
"""

from collections.abc import Callable, Iterator
from functools import cache
from itertools import groupby
from typing import Any

from etcs_codecs.bits import Bits
from etcs_codecs.language.layout import Field, Items, Layout, Opaque, Repeat, Text, When
from etcs_codecs.records import Values

Reader = Callable[[int, int], tuple[Values, int]]


@cache
def reader(layout: Layout) -> Reader:
    body = ["start = r", *_element(layout, layout.items, 0), "return v0, r"]
    namespace: dict[str, Any] = {"Bits": Bits}
    source = "\n".join(["def read(n, r):", *indent(body)])
    exec(source, namespace)  # the text comes from our declarations only
    function: Reader = namespace["read"]
    return function


def _element(layout: Layout, items: Items, depth: int) -> list[str]:
    """Statements that leave one element in the variable v<depth>."""
    count = next((place for place, item in enumerate(items) if not isinstance(item, Field)), len(items))
    take, codes = _run(layout, items[:count])
    display = ", ".join(f"{key!r}: {code}" for key, code in codes.items())
    return [*take, f"v{depth} = {{{display}}}", *_statements(layout, items[count:], depth)]


def _statements(layout: Layout, items: Items, depth: int) -> Iterator[str]:
    values = f"v{depth}"
    for are_fields, run in groupby(items, lambda item: isinstance(item, Field)):
        if are_fields:
            take, codes = _run(layout, tuple(run))
            yield from take
            yield from (f"{values}[{key!r}] = {code}" for key, code in codes.items())
            continue
        for item in run:
            match item:
                case When(key, wanted, body, negated):
                    yield f"if {key} {'not in' if negated else 'in'} {wanted}:"
                    yield from indent(list(_statements(layout, body, depth)))
                case Repeat(name, body, leading):
                    element = [*_element(layout, body, depth + 1), f"list{depth}.append(v{depth + 1})"]
                    yield f"{values}[{name!r}] = list{depth} = []"
                    yield from element if leading else ()
                    yield from ("r -= 5", "for _ in range(n >> r & 31):", *indent(element))
                case Text(key):
                    yield from ("r -= 8", f"{values}['L_TEXT'] = c = n >> r & 255", "r -= 8 * c")
                    yield f"{values}[{key!r}] = (n >> r & (1 << 8 * c) - 1).to_bytes(c).decode('latin-1')"
                case Opaque(key):
                    yield from (f"c = max({values}['L_PACKET'] - start + r, 0)", "r -= c")
                    yield f"{values}[{key!r}] = str(Bits(n >> r & (1 << c) - 1, c))"


def _run(layout: Layout, run: Items) -> tuple[list[str], dict[str, str]]:
    """Statements that cut a run of fields out of the record at once, and an expression for each field."""
    widths = {item.key: layout.variables[item.key].bits for item in run if isinstance(item, Field)}
    left = sum(widths.values())
    take = [f"r -= {left}", f"c = n >> r & {(1 << left) - 1}"]
    tested = set(_tested(layout.items))
    codes = {}
    for key, width in widths.items():
        left -= width
        code = f"c >> {left} & {(1 << width) - 1}" if left else f"c & {(1 << width) - 1}"
        codes[key] = f"({key} := {code})" if key in tested else code
    return take, codes


def _tested(items: Items) -> Iterator[str]:
    for item in items:
        if isinstance(item, When):
            yield item.key
        if isinstance(item, When | Repeat):
            yield from _tested(item.items)


def indent(lines: list[str]) -> list[str]:
    return [f" {line}" for line in lines]
