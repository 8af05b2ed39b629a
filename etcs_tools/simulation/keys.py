"""The names that an expectation may ask for, so that a misspelt one cannot pass for data that is absent."""

from collections.abc import Mapping
from dataclasses import fields

from etcs_kernel.national_values import NationalValues
from etcs_kernel.planning import Order, Planning, Slope, SpeedChange
from etcs_kernel.recording.display import MESSAGES

_WITHOUT_A_BIT = ("PT distance exceeded", "NTC brake demand")  # in the juridical record of status messages
STATUS_MESSAGES = (*MESSAGES, *_WITHOUT_A_BIT)
# What a juridical record has beyond the variables of the language.
JRU_KEYS = frozenset(
    """
    NID_MESSAGE_JRU name time header data M_BRAKE_COMMAND_STATE M_TCO_COMMAND_STATE M_COLD_MVT
    M_DRIVERACTIONS M_DRIVER_ACTION NID_ERRORBG Q_RBCENTRY V_LSSMA
    M_SDMTYPE M_SDMSUPSTAT V_PERM V_SBI V_TARGET D_TARGET V_RELEASE M_TTI
    DMI_SYMB_STATUS symbols DMI_SOUND_STATUS sounds SYSTEM_STATUS_MESSAGE messages V_SR
    M_SLEEPING M_PASSIVE_SHUNTING M_NON_LEADING M_CAB_A_STATUS Q_CAB_B M_DIRECTION_CONTROLLER
    M_CAB_B_STATUS
    M_RB_STATUS M_MSB_STATUS M_ECB_STATUS M_EP_STATUS M_AB_STATUS
    T_TRACTION_CUT_OFF M_BRAKE_POSITION M_NOM_ROT_MASS tractions national_systems
    M_REGENERATIVEBRAKE M_EDDYCURRENTBRAKE M_MAGNETICSHOEBRAKE M_ELECTROPNEUMATICBRAKE
    Q_TRACTIONCUTOFFINTERFACE Q_SERVICEBRAKEINTERFACE Q_SERVICEBRAKEFEEDBACK Q_BRAKE_CAPT_TYPE
    configurations M_BRAKE_PERCENTAGE M_BRAKE_LAMBDA_CONF M_BRAKE_GAMMA_CONF T_BRAKE_EMERGENCY T_BRAKE_SERVICE
    emergency V_BRAKE_EMERGENCY_COMP A_BRAKE_EMERGENCY_COMP M_KDRY_RST M_KWET_RST
    service V_BRAKE_SERVICE_COMP A_BRAKE_SERVICE_COMP
    """.split()  # noqa: SIM905
)

_NATIONAL_VALUES = " ".join(["NID_C", *(each.name.upper() for each in fields(NationalValues))])
_STORED = {
    "position": "status min_safe_front max_safe_front",
    "linking": "group at",
    "authority": "to speed supervised_location sections",
    "ssp axle_load pbd signalling_speed": "from to speed",
    "gradients": "from to gradient",
    "mrsp": "from speed source",
    "tsrs": "NID_TSR from to speed",
    "level_crossings": "NID_LX from to speed",
    "mode_profile": "mode from to speed",
    "reversing_area reduced_adhesion metal_masses track_ahead_request": "from to",
    "reversing_supervision": "speed distance to",
    "sr_limits": "speed to",
    "track_conditions": "kind from to",
    "told_to_train": "kind to_start to_end M_VOLTAGE NID_CTRACTION M_CURRENT M_PLATFORM Q_PLATFORM",
    "route_unsuitable": "kind at",
    "level_order": "level at",
    "rbc_transition": "rbc at",
    "radio_infill": "riu at group",
    "covers": "NID_C NID_VBCMK",
    "national_values": _NATIONAL_VALUES,
    "pending_national_values": f"at {_NATIONAL_VALUES}",
    "sr_list sh_list": "groups",
    "texts supported_levels transition_buffer emergency_stops sessions": "",
    "NID_NTC rbc supervising_rbc radio_network": "",
    "cab loop running_number train_data former_end_of_authority tsr_gradient": "",
    "geo_references mission desk_open override slippery_rail tsr_inhibition ls_marker": "",
    "stop_shunting_on_desk_opening ma_request_parameters position_report_parameters": "",
}
# Each key of the stored data, with the keys that it or its members have.
STORED_KEYS: Mapping[str, tuple[str, ...]] = {
    key: tuple(inner.split()) for keys, inner in _STORED.items() for key in keys.split()
}
# The same for the planning information.
_PLANNED = {"gradients": Slope._fields, "speeds": SpeedChange._fields, "conditions": Order._fields}
PLANNING_KEYS: Mapping[str, tuple[str, ...]] = {key: _PLANNED.get(key, ()) for key in Planning._fields}
