"""Input past a limit names it, and exits with 2. The large limits are lowered for the test."""

import io

import openpyxl
import pytest

from etcs_tools.files import limits
from tests.tools.records.telegrams import EMPTY, HEADER


def workbook(*rows):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    book.save(saved := io.BytesIO())
    return saved.getvalue()


PAST = {
    "DOCUMENT_BYTES": (1000, HEADER + f"description: {'x' * 1000}\n"),
    "LINE_BYTES": (1000, "F" * 2000),
    "NESTING": (None, HEADER + "packets: " + "[" * 70 + "]" * 70),
    "NODES": (5, HEADER),
    "ALIAS_NODES": (5, HEADER + "a: &a [1, 2, 3]\nb: [*a, *a]"),
    "PACKETS": (None, HEADER + "packets:\n" + "  - {NID_PACKET: 254, Q_DIR: both}\n" * 513),
    "RECORD_ROWS": (None, "variable,value\nQ_UPDOWN,1\n" + "Q_DIR,1\n" * 4096),
    "TITLE_ROWS": (None, "title\n" * 51 + f"name,hex\nA,{EMPTY}"),
    "TABLE_ROWS": (2, workbook(["hex"], [EMPTY], [EMPTY])),
    "TABLE_COLUMNS": (None, workbook([EMPTY, *[None] * 256, EMPTY])),
    "WORKBOOK_BYTES": (1000, workbook([EMPTY])),
}


@pytest.mark.parametrize("command", ["encode", "decode", "translate", "shape", "check", "survey", "simulate"])
@pytest.mark.parametrize("name", PAST)
def test_past_a_limit(etcs, monkeypatch, command, name):
    lowered, content = PAST[name]
    if lowered:
        monkeypatch.setattr(limits, name, lowered)
    result = etcs(command, "-", stdin=content)
    assert result.code == 2 and "the limit is" in result.stderr, result.stderr
