"""The JSON line of a plain and sound balise telegram, made straight from its bits.

It is what `json_of` gives, without the record in between. As in `etcs_codecs.compiling`, each layout is
turned into a function over one integer `n` with `r` bits left. Whatever calls for a word raises ValueError.
"""

import json
from collections.abc import Callable, Iterator
from functools import cache
from itertools import groupby
from typing import Any

from etcs_codecs import Bits, language_of
from etcs_codecs.compiling import indent
from etcs_codecs.language.layout import (
    END_OF_INFORMATION,
    TO_TRAIN,
    Field,
    Items,
    Layout,
    Opaque,
    Repeat,
    Text,
    When,
)
from etcs_codecs.sizes import USER_BITS
from etcs_codecs.validation import has_rules, spare_codes
from etcs_codecs.versions import VERSIONS
from etcs_tools.files.problems import Place
from etcs_tools.records.model import SIZE_NAMES, Payload

_Writer = Callable[[int, int], tuple[str, int]]
_UNNAMED = Payload(Place(""), b"", 0)[3:]
_VERSIONS = {0x80 | version.code: version for version in VERSIONS}  # by the first byte of an up-link telegram
_SMALL_BITS = 10
_NUMERALS = [*map(str, range(1 << _SMALL_BITS))]


def quick_json(payload: Payload, number: int) -> str | None:
    """None for any other record."""
    data, size = payload.data, payload.size
    if (
        USER_BITS.get(len(data)) != size
        or data[0] not in _VERSIONS
        or data[1] >> 7
        or payload[3:] != _UNNAMED
    ):
        return None
    if data[-1] & 0xFF >> size % 8:
        return None
    start, write_header = _header(data[0])
    bits, packets = int.from_bytes(data) >> -size % 8, []
    try:
        header, left = write_header(bits, size)
        while (nid := bits >> left - 8 & 255) != END_OF_INFORMATION:
            packet, left = _packet(data[0], nid)(bits, left)
            packets.append(f"{{{packet}}}")
    except ValueError:
        return None
    ones = (1 << left - 8) - 1
    fill = bits & ones
    padding = "" if fill == ones else f',"padding":"{Bits(fill, left - 8) if fill else "zeros"}"'
    listed, name = ",".join(packets), SIZE_NAMES[size]
    return f'{{"record":{number}{start}{header},"packets":[{listed}],"size":"{name}"{padding}}}\n'


@cache
def _header(first: int) -> tuple[str, _Writer]:
    version = _VERSIONS[first]
    start = f',"kind":"balise","version":"{version}","values":"raw",'
    return start, _writer(language_of(version).headers["balise"])


@cache
def _packet(first: int, nid: int) -> _Writer:
    layout = language_of(_VERSIONS[first]).packets[TO_TRAIN].get(nid)
    if layout is None or has_rules(layout, "balise"):
        raise ValueError
    return _writer(layout)


def _writer(layout: Layout) -> _Writer:
    body = ["start = r", "s0 = ''", *_statements(layout, layout.items, 0)]
    if "L_PACKET" in layout.variables:
        body.append("if L_PACKET != start - r: raise ValueError")
    namespace: dict[str, Any] = {"Bits": Bits, "dumps": json.dumps, "numerals": _NUMERALS}
    namespace |= {f"spare_{key}": spare_codes(variable) for key, variable in layout.variables.items()}
    source = "\n".join(["def write(n, r):", *indent([*body, "return s0[1:], r"])])
    exec(source, namespace)  # the text comes from our declarations only
    function: _Writer = namespace["write"]
    return function


def _statements(layout: Layout, items: Items, depth: int) -> Iterator[str]:
    """They add the members of an object to the text s<depth>, each after a comma."""
    text, inner, elements = f"s{depth}", f"s{depth + 1}", f"list{depth}"
    for are_fields, run in groupby(items, lambda item: isinstance(item, Field)):
        if are_fields:
            yield from _fields(layout, [item.key for item in run if isinstance(item, Field)], text)
            continue
        for item in run:
            match item:
                case When(key, wanted, body, negated):
                    yield f"if {key} {'not in' if negated else 'in'} {wanted}:"
                    yield from indent([*_statements(layout, body, depth)])
                case Repeat(name, body, leading):
                    element = [f"{inner} = ''", *_statements(layout, body, depth + 1)]
                    element.append(f"{elements}.append('{{%s}}' % {inner}[1:])")
                    yield from (f"{elements} = []", *(element if leading else ()))
                    yield from ("r -= 5", "for _ in range(n >> r & 31):", *indent(element))
                    yield f"""{text} += ',"{name}":[%s]' % ','.join({elements})"""
                case Text(key):
                    yield from ("r -= 8", "c = n >> r & 255", "r -= 8 * c")
                    yield "words = dumps((n >> r & (1 << 8 * c) - 1).to_bytes(c).decode('latin-1'))"
                    yield f"""{text} += ',"L_TEXT":%d,"{key}":%s' % (c, words)"""
                case Opaque(key):
                    yield from ("c = max(L_PACKET - start + r, 0)", "r -= c")
                    yield f"""{text} += ',"{key}":"%s"' % str(Bits(n >> r & (1 << c) - 1, c))"""


def _fields(layout: Layout, keys: list[str], text: str) -> Iterator[str]:
    left = sum(layout.variables[key].bits for key in keys)
    yield from (f"r -= {left}", f"c = n >> r & {(1 << left) - 1}")
    for key in keys:
        variable = layout.variables[key]
        left -= variable.bits
        yield f"{key} = c >> {left} & {(1 << variable.bits) - 1}"
        if spare_codes(variable):
            yield f"if {key} in spare_{key}: raise ValueError"
    shown = {key: f"numerals[{key}]" if layout.variables[key].bits <= _SMALL_BITS else key for key in keys}
    yield f"{text} += f'" + "".join(f',"{key}":{{{code}}}' for key, code in shown.items()) + "'"
