"""Shapes 10,000 distinct long and 10,000 short telegrams, beside another installation of etcs."""

import sys
from pathlib import Path

import harness
from shaping import TELEGRAMS, write_user_data

from etcs_codecs.shaping import LONG, SHORT


def main() -> None:
    parser = harness.parser(__doc__)
    parser.set_defaults(repeat=7)
    parser.add_argument("other", type=Path, help="the program etcs of an earlier release")
    options = parser.parse_args()
    count, rows = harness.scaled(TELEGRAMS, options.size), []
    for form in (LONG, SHORT):
        with harness.scratch() as folder:
            source = write_user_data(folder / "user.hex", count, form)
            ours, theirs = folder / "ours.hex", folder / "theirs.hex"
            commands = [
                harness.etcs("shape", source, "-o", ours),
                [options.other, "shape", source, "-o", theirs],
            ]
            now, before = harness.side_by_side(commands, options.repeat)
            if ours.read_bytes() != theirs.read_bytes():
                sys.exit("the two give different telegrams")
        work = f"{count:,} {form.name}"
        rows += [
            [work, "this etcs", *now.cells()],
            [work, "the other", *before.cells()],
            [work, "the other / this", *harness.ratios(before, now)],
        ]
    harness.print_table(["Telegrams", "Program", *harness.COLUMNS], rows)


if __name__ == "__main__":
    main()
