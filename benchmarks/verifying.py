"""`etcs verify` for one train: against one simulated run over the line, and from 100 km to 1,000 km."""

import harness
from long_plans import write_plan

LENGTHS = (100, 1000)  # km


def main() -> None:
    parser = harness.parser(__doc__)
    parser.set_defaults(repeat=1)
    options = parser.parse_args()
    short, long = (max(harness.scaled(length, options.size), 5) for length in LENGTHS)
    with harness.scratch() as folder:
        plan, long_plan = (write_plan(folder / f"{length}.yaml", length) for length in (short, long))
        one_run = harness.etcs("simulate", plan, "--set", "start.facing=rising", "--summary")
        commands = [one_run, harness.etcs("verify", plan), harness.etcs("verify", long_plan)]
        run, verified, verified_long = harness.side_by_side(commands, options.repeat)
    harness.print_table(
        ["Work", *harness.COLUMNS],
        [
            [f"simulate, one run over {short} km", *run.cells()],
            [f"verify {short} km", *verified.cells()],
            [f"verify {long} km", *verified_long.cells()],
            [f"verify against simulate, {short} km", *harness.ratios(verified, run)],
            [f"{long} km against {short} km", *harness.ratios(verified_long, verified)],
        ],
    )


if __name__ == "__main__":
    main()
