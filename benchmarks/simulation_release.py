"""Sweeps a sample over 30 train lengths and drives the 100 km line, beside another installation of etcs.

Also runs the shortest sample beside a typer program with two parameters that does nothing.
"""

import json
from pathlib import Path

import harness
from encoding_startup import NOTHING
from simulation import KILOMETRES, plain_line

SAMPLES = Path(__file__).parent.parent / "samples"
LENGTHS = 30
_STARTS = 5  # times as many runs, since each is so short


def main() -> None:
    parser = harness.parser(__doc__)
    parser.set_defaults(repeat=7)
    parser.add_argument("other", type=Path, help="the program etcs of an earlier release")
    options = parser.parse_args()
    count, kilometres = (harness.scaled(each, options.size) for each in (LENGTHS, KILOMETRES))
    lengths = ",".join(f"{110 + 5 * step} m" for step in range(count))
    rows = []
    with harness.scratch() as folder:
        line = folder / "line.json"
        line.write_text(json.dumps({"kind": "scenario", **plain_line(kilometres)}, indent=1))
        works: dict[str, harness.Command] = {
            f"{count} train lengths": [
                "simulate",
                SAMPLES / "approach.yaml",
                "--sweep",
                f"train.length={lengths}",
            ],
            f"{kilometres} km": ["simulate", line, "-f", "json"],
        }
        for work, arguments in works.items():
            now, before = harness.side_by_side(
                [harness.etcs(*arguments), [options.other, *arguments]], options.repeat
            )
            rows += [
                [work, "this etcs", *now.cells()],
                [work, "the other", *before.cells()],
                [work, "the other / this", *harness.ratios(before, now)],
            ]
    short = SAMPLES / "reversing.yaml"
    commands = [harness.etcs("simulate", short), harness.python("-c", NOTHING, short)]
    ours, floor = harness.side_by_side(commands, _STARTS * options.repeat)
    rows += [
        [short.name, "this etcs", *ours.cells()],
        [short.name, "typer, doing nothing", *floor.cells()],
        [short.name, "this / typer", *harness.ratios(ours, floor)],
    ]
    harness.print_table(["Work", "Program", *harness.COLUMNS], rows)


if __name__ == "__main__":
    main()
