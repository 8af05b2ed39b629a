"""Plans of any length for the benchmarks: a level 1 line with a signal every 1.5 km each way."""

import random
from pathlib import Path

BLOCK = 1500  # m


def write_plan(path: Path, kilometres: int, trains: str = "[passenger]") -> Path:
    """With a new speed every 3 km, a new gradient every 400 m and a restriction every 20 km, on average."""
    chance, length = random.Random(kilometres), 1000 * kilometres
    lines = ["kind: line", "NID_C: 1", "from: 0 m", f"to: {length} m", f"trains: {trains}"]
    lines += ["rules: {look_ahead: 2, danger_point: 50 m, release_speed: 20 km/h}", "speeds:"]
    lines += (
        f"  - {{from: {start} m, speed: {chance.choice((100, 120, 140, 160))} km/h}}"
        for start in range(0, length, 3000)
    )
    lines.append("gradients:")
    lines += (
        f"  - {{from: {start} m, gradient: {chance.randint(-80, 80) / 10} ‰}}"
        for start in range(0, length, 400)
    )
    lines.append("restrictions:")
    lines += (
        f"  - {{NID_TSR: {number % 127}, from: {start} m, to: {start + 300} m, speed: 80 km/h}}"
        for number, start in enumerate(range(length // 40 + 2000, length - 2000, 20_000))
    )
    sites = [
        (f"{name}{number}", at, direction, step)
        for name, first, direction, step in (("R", 500, "rising", -20), ("F", 1000, "falling", 20))
        for number, at in enumerate(range(first, length - 400, BLOCK))
    ]
    lines.append("groups:")
    lines += (
        f"  - {{name: G{name}, NID_BG: {nid}, at: {at + step} m, orientation: {direction}}}"
        for nid, (name, at, direction, step) in enumerate(sites, 1)
    )
    lines.append("signals:")
    lines += (
        f"  - {{name: {name}, at: {at} m, direction: {direction}, group: G{name}}}"
        for name, at, direction, _ in sites
    )
    path.write_text("\n".join(lines) + "\n", encoding="utf-8")
    return path
