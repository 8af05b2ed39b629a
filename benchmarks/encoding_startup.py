"""Encodes one group, beside a typer program with two parameters that does nothing."""

from pathlib import Path

import harness

GROUP = Path(__file__).parent.parent / "samples" / "reversing-area.yaml"
NOTHING = """
import typer
def main(path: str, format: str = "hex"): pass
typer.run(main)
"""


def main() -> None:
    parser = harness.parser(__doc__)
    parser.set_defaults(repeat=30)
    commands = [harness.etcs("encode", GROUP), harness.python("-c", NOTHING, GROUP)]
    ours, floor = harness.side_by_side(commands, parser.parse_args().repeat)
    rows = [
        ["etcs encode GROUP", *ours.cells()],
        ["typer, doing nothing", *floor.cells()],
        ["ratio", *harness.ratios(ours, floor)],
    ]
    harness.print_table(["Command", *harness.COLUMNS], rows)


if __name__ == "__main__":
    main()
