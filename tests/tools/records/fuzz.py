"""Fuzzes the readers: `python -m tests.tools.records.fuzz CORPUS_FOLDER -max_total_time=120`, with atheris.

The form is recognised from the content, so the files in the folder decide which reader is fuzzed.
"""

import contextlib
import io
import sys


def exercise(data):
    """Any input is read or refused with our own error, and what is read comes back from each format."""
    from etcs_tools.files.console import Reporter
    from etcs_tools.inputs import records_from_bytes
    from etcs_tools.records.model import Reading
    from etcs_tools.records.views.data import CSV_HEADER, csv_of, json_of
    from etcs_tools.records.views.document import yaml_of
    from etcs_tools.records.views.table import table_of

    with contextlib.redirect_stderr(io.StringIO()) as said:
        list(records_from_bytes(data, "input", Reporter()))
        for item in list(records_from_bytes(data, "input", Reporter(), Reading(force=True)))[:3]:
            assert table_of(item, 1).replace("\n", "").isprintable()
            for text in (yaml_of(item), json_of(item, 1), CSV_HEADER + csv_of(item, 1)):
                again = records_from_bytes(
                    text.encode(errors="replace"), "output", Reporter(), Reading(force=True)
                )
                assert [each.data for each in again] == [_without_spare_bits(item)], (text, said.getvalue())


def _without_spare_bits(item):
    unused = -item.size % 8
    return (int.from_bytes(item.data) >> unused << unused).to_bytes(len(item.data))


if __name__ == "__main__":
    import atheris

    with atheris.instrument_imports(include=["etcs_tools", "etcs_codecs"]):
        for seed in (b"kind: radio", b'{"a": 1}', b"variable,value\nNID_MESSAGE,3", b"\0" * 43):
            exercise(seed)
    atheris.Setup(sys.argv, exercise)
    atheris.Fuzz()
