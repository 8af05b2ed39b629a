"""How the time and memory of `etcs check`, `diff` and `survey` grow with the length of a line."""

import subprocess
from pathlib import Path

import harness
from long_plans import write_plan

from etcs_codecs import encode, make_record
from etcs_codecs.records import Values
from etcs_codecs.versions import V2_0

GROUPS = 1000
APART = 500  # m
KILOMETRES = 100


def _packets(nid: int, speed: int) -> list[Values]:
    """Linking to the next three groups, and an authority to just beyond them with its profiles."""
    usual = {"Q_DIR": 1, "Q_SCALE": 1}
    link = {"D_LINK": APART, "Q_LINKORIENTATION": 1, "Q_LINKREACTION": 0, "Q_LOCACC": 2}
    steps = [(0, speed), (4 * APART, 127)]
    segments = [{"D_STATIC": step, "V_STATIC": code, "Q_FRONT": 1, "categories": []} for step, code in steps]
    authority = {"V_MAIN": speed, "V_LOA": 0, "T_LOA": 1023, "sections": [], "L_ENDSECTION": 3 * APART + 50}
    return [
        {"NID_PACKET": 5, **usual, "links": [link | {"NID_BG": nid + ahead} for ahead in (1, 2, 3)]},
        {"NID_PACKET": 12, **usual, **authority},
        {"NID_PACKET": 27, **usual, "segments": segments},
        {"NID_PACKET": 21, **usual, "gradients": [{"D_GRADIENT": 0, "Q_GDIR": 1, "G_A": 2}]},
    ]


def _write_line(path: Path, groups: int, step: int) -> Path:
    """With a `step` of -1 the packets are in another order, so that no telegram has the same bits."""
    rows = ["position_m,hex"]
    for nid in range(groups):
        for number in (0, 1):
            header = {"N_PIG": number, "N_TOTAL": 1, "M_DUP": number + 1, "M_MCOUNT": 255, "Q_LINK": 1}
            identity = {"NID_C": 1, "NID_BG": nid}
            record = make_record("balise", V2_0, header | identity, _packets(nid, 32)[::step])
            rows.append(f"{APART * nid + 3 * number},{encode(record).to_bytes().hex()}")
    path.write_text("\n".join(rows) + "\n")
    return path


def _built_list(folder: Path, kilometres: int) -> Path:
    plan, path = write_plan(folder / f"{kilometres}.yaml", kilometres), folder / f"{kilometres}.jsonl"
    subprocess.run(harness.etcs("build", plan, "-f", "json", "-o", path), check=True, capture_output=True)
    return path


def main() -> None:
    options = harness.parser(__doc__).parse_args()
    usual = harness.scaled(GROUPS, options.size)
    rows = []
    with harness.scratch() as folder:
        lines = [
            [_write_line(folder / f"{groups}_{step}.csv", groups, step) for step in (1, -1)]
            for groups in (usual, 10 * usual)
        ]
        for name, inputs in (("check", 1), ("diff", 2)):
            commands = [harness.etcs(name, *paths[:inputs]) for paths in lines]
            short, long = harness.side_by_side(commands, options.repeat)
            rows.append([f"`{name}`, {usual} groups", *short.cells()])
            rows.append([f"`{name}`, {10 * usual} groups", *long.cells()])
            rows.append(["Ratio", *harness.ratios(long, short)])
        length = max(harness.scaled(KILOMETRES, options.size), 5)
        lists = [_built_list(folder, kilometres) for kilometres in (length, 10 * length)]
        for name, *more in (["check"], ["survey", "-f", "yaml"]):
            short, long = harness.side_by_side(
                [harness.etcs(name, path, *more) for path in lists], options.repeat
            )
            rows.append([f"`{name}`, {length} km as built", *short.cells()])
            rows.append([f"`{name}`, {10 * length} km as built", *long.cells()])
            rows.append(["Ratio", *harness.ratios(long, short)])
    harness.print_table(["Run", *harness.COLUMNS], rows)


if __name__ == "__main__":
    main()
