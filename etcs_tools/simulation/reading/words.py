"""The words of a scenario, each with its usual spelling first."""

from etcs_kernel.inputs import Action
from etcs_kernel.terms import Level, Mode
from etcs_tools.simulation.scenario import Direction, Facing

LEVELS = {
    **{level.value: level for level in Level},
    **{level.value.removeprefix("L"): level for level in Level},
    "LNTC": Level.NTC,
    "STM": Level.NTC,
}
MODES = {mode.value: mode for mode in Mode}
DIRECTIONS = {
    **dict.fromkeys(("forward", "forwards"), Direction.FORWARD),
    **dict.fromkeys(("reverse", "backward", "backwards"), Direction.REVERSE),
}
IS_NOMINAL = {"nominal": True, "reverse": False}
FACINGS = {"rising": Facing.RISING, "falling": Facing.FALLING}

_OTHER_NAMES = {
    Action.ACKNOWLEDGE: "ack acknowledgement confirm",
    Action.START: "start-of-mission start-mission",
    Action.OVERRIDE: "override-eoa",
    Action.SHUNTING: "shunt SH enter-shunting request-shunting",
    Action.EXIT_SHUNTING: "shunting-exit end-shunting leave-shunting",
    Action.CONTINUE_SHUNTING: "maintain-shunting",
    Action.NON_LEADING: "NL",
    Action.DIRECTION_FORWARD: "forward",
    Action.DIRECTION_REVERSE: "reverse direction-backward",
    Action.DIRECTION_NEUTRAL: "neutral",
    Action.OPEN_DESK: "desk-open open-cab activate-cab",
    Action.CLOSE_DESK: "desk-close desk-closed close-cab deactivate-cab",
    Action.OPEN_OTHER_DESK: "open-other-cab other-desk other-cab",
    Action.POWER_ON: "switch-on",
    Action.POWER_OFF: "switch-off",
    Action.ISOLATE: "isolation",
    Action.LEVEL: "change-level",
    Action.TRAIN_DATA: "validate-train-data enter-train-data",
    Action.RUNNING_NUMBER: "train-running-number",
    Action.SR_LIMITS: "sr-speed-distance",
    Action.SLIPPERY_RAIL: "slippery",
    Action.NON_SLIPPERY_RAIL: "non-slippery",
    Action.TRACK_AHEAD_FREE: "TAF confirm-track-ahead-free",
    Action.SHOW_GEO_POSITION: "geo-position geographical-position",
}
ACTIONS = {
    **{action.value: action for action in Action},
    **{name: action for action, names in _OTHER_NAMES.items() for name in names.split()},
}

SCENARIO_KEYS = (
    *("kind", "name", "description", "values", "train", "start", "rbc", "track", "steps", "matrix"),
    *("line", "aspects", "telegrams"),
)
