"""Which actions each mode offers the driver (4.7.2)."""

from etcs_kernel.inputs import Action
from etcs_kernel.terms import modes

_ADHESION = modes("SB FS LS SR OS UN SN")
GEO_POSITION_MODES = modes("SB FS LS SR OS NL UN TR PT")  # 4.5.2

# Table 4.7.2. An action without a row is no DMI input, or is always possible.
OFFERED_IN = {
    Action.ACKNOWLEDGE: modes("SB SH FS LS SR OS NL UN TR PT SN RV"),
    Action.TRAIN_DATA: modes("SB FS LS SR OS UN SN"),
    Action.DRIVER_ID: modes("SB SH FS LS SR OS NL UN SN"),
    Action.RUNNING_NUMBER: modes("SB FS LS SR OS NL UN SN"),
    Action.LEVEL: modes("SB FS LS SR OS NL UN SN"),
    Action.SLIPPERY_RAIL: _ADHESION,
    Action.NON_SLIPPERY_RAIL: _ADHESION,
    Action.TRAIN_INTEGRITY: modes("SB FS LS SR OS PT"),
    Action.START: modes("SB SR PT"),
    Action.OVERRIDE: modes("SB SH FS LS SR OS UN PT SN"),
    Action.SHUNTING: modes("SB FS LS SR OS UN PT SN"),
    Action.CONTINUE_SHUNTING: modes("SH"),
    Action.EXIT_SHUNTING: modes("SH"),
    Action.NON_LEADING: modes("SB SH FS LS SR OS"),
    Action.TRACK_AHEAD_FREE: modes("SB LS SR OS PT"),
    Action.SR_LIMITS: modes("SR"),
    Action.SET_COVER: modes("SB"),
    Action.REMOVE_COVER: modes("SB"),
    Action.SHOW_LIMITS: modes("SH SR OS"),
    Action.HIDE_LIMITS: modes("SH SR OS"),
    Action.SHOW_GEO_POSITION: GEO_POSITION_MODES,
    Action.HIDE_GEO_POSITION: GEO_POSITION_MODES,
    Action.SHOW_PLANNING: modes("FS"),
    Action.HIDE_PLANNING: modes("FS"),
    Action.SHOW_TUNNEL_AREAS: modes("FS LS OS"),
    Action.HIDE_TUNNEL_AREAS: modes("FS LS OS"),
}
AT_STANDSTILL = {
    Action.TRAIN_DATA: "3.18.3.3",
    Action.LEVEL: "3.18.4.2.4",
    Action.TRAIN_INTEGRITY: "3.6.5.2.2",
    Action.SHUNTING: "4.4.8.1.6",
    Action.EXIT_SHUNTING: "4.6.3 [19]",
    Action.NON_LEADING: "4.6.3 [46]",
    Action.OPEN_OTHER_DESK: "5.12.2.1",
    Action.SR_LIMITS: "4.4.11.1.5",
}
