"""How the time and memory of `etcs build` grow with a line, and how it compares with `encode`."""

import harness
from long_plans import write_plan

KILOMETRES = 100


def main() -> None:
    options = harness.parser(__doc__).parse_args()
    usual = max(harness.scaled(KILOMETRES, options.size), 10)
    with harness.scratch() as folder:
        plans = [write_plan(folder / f"{length}.yaml", length) for length in (usual, 10 * usual)]
        documents = folder / "telegrams.yaml"
        harness.measure(harness.etcs("build", plans[0], "--format", "yaml"), documents)
        commands = [harness.etcs("build", plan, "--format", "json") for plan in plans]
        commands.append(harness.etcs("encode", documents, "--format", "json"))
        short, long, encoding = harness.side_by_side(commands, options.repeat)
    rows = [
        [f"`build`, {usual} km", *short.cells()],
        [f"`build`, {10 * usual} km", *long.cells()],
        ["Ratio", *harness.ratios(long, short)],
        [f"`encode`, the documents of {usual} km", *encoding.cells()],
        ["Ratio of `build` to `encode`", *harness.ratios(short, encoding)],
    ]
    harness.print_table(["Run", *harness.COLUMNS], rows)


if __name__ == "__main__":
    main()
