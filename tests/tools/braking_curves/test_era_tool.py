"""Every comparable distance of the ERA Braking Curves tool, through `etcs curves`."""

import json

from tests.kernel.braking import figures

TOLERANCE = 0.25  # m


def name(text):
    return text.lower().replace("_", "-")


def table(rows, unit=""):
    return [
        {
            "above": f"{row['above_m']} m" if "above_m" in row else f"{row['above_kmh']} km/h",
            "value": f"{row['value']} {unit}",
        }
        for row in rows
    ]


def train(given):
    keys = {
        "length": f"{given['length_m']} m",
        "max_speed": f"{given['max_speed_kmh']} km/h",
        "brake_position": name(given["brake_position"]),
        "rotating_mass": given["rotating_mass_percent"] or "unknown",
        "traction_cut_off_time": f"{given['T_traction_cut_off_s']} s",
        "service_brake": given["interfaces"]["service_brake_command"],
        "traction_cut_off": given["interfaces"]["traction_cut_off"],
    }
    if given["model"] == "lambda":
        return keys | {"brake_percentage": given["brake_percentage"]}
    (model,) = [
        each for each in given["brake_models"] if each["special_brakes"] == given["special_brakes_active"]
    ]
    return keys | {
        "emergency_deceleration": table(model["A_brake_emergency_ms2"], "m/s2"),
        "service_deceleration": table(model["A_brake_service_ms2"], "m/s2"),
        "emergency_build_up_time": f"{model['T_brake_emergency_s']} s",
        "service_build_up_time": f"{model['T_brake_service_s']} s",
        "kdry": table(model["kdry_by_M_NVEBCL"]["9"]),
        "kwet": table(model["kwet"]),
    }


def national_values(given):
    values = {}
    for key, value in given.items():
        if key.startswith("M_NVKVINT_"):
            values.setdefault("M_NVKVINT", {})[key.removeprefix("M_NVKVINT_")] = table(value)
        else:
            values[key] = table(value) if key == "M_NVKRINT" else f"{value} m/s2" if key[0] == "A" else value
    return values


def document(case):
    track, target = case["track"], case["track"]["target"]
    key, speed = (
        ("release_speed", "release_speed_kmh") if target["type"] == "EOA_SvL" else ("speed", "speed_kmh")
    )
    return {
        "kind": "curves",
        "train": train(case["train"]),
        "national_values": national_values(case["national_values"]),
        "gradients": [
            {"from": f"{row['from_m']} m", "gradient": f"{row['permille']} ‰"} for row in track["gradients"]
        ],
        "line_speed": f"{track['speed_profile'][0]['kmh']} km/h",
        "target": {"at": f"{target['location_m']} m", key: f"{target[speed]} km/h"},
    }


def deviations(case, result):
    expected, rows = case["expected"], {row["speed"]: row for row in result["rows"]}
    for row in expected["distance_to_target_m"]:
        ours = rows[row["v_kmh"]]
        if "FLOI" in row:  # the first line of intervention of SRS 3.3.0
            ours["FLOI"] = max(ours["SBI1"], ours["SBI2"])
        for limit in figures.comparable(case, row, row.keys() - {"v_kmh"}):
            yield abs(ours[limit] - row[limit]), case["case"], limit, row["v_kmh"]
    for ours, theirs in (
        ("pre_indication", "pre_indication_to_target_m"),
        ("release_start", "release_speed_monitoring_start_to_target_m"),
    ):
        if theirs in expected:
            yield abs(result[ours] - expected[theirs]), case["case"], ours, 0


def test_every_comparable_distance_is_met(etcs, outside_data):
    found = []
    for case in figures.era_cases(outside_data):
        result = etcs("curves", "-", "--format", "json", stdin=json.dumps(document(case)))
        assert (result.code, result.stderr) == (0, "")
        found += deviations(case, result.json[0])
    print(f"{len(found)} distances; the worst: {max(found)}")
    assert [each for each in found if each[0] > TOLERANCE] == []
    assert len(found) == 2895
