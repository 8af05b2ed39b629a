"""What sets the on-board of one edition of the SRS apart from that of another.

Speed and distance monitoring differs in its logic too: `braking/rules.py` is the place for that.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum

from etcs_codecs.versions import V2_0, V2_1, Version
from etcs_kernel.fixed_values import T_DRIVER, T_PREINDICATION
from etcs_kernel.terms import Mode, modes


class Srs(StrEnum):
    """The edition of SUBSET-026 that an on-board is built to."""

    V3_4_0 = "3.4.0"
    V3_6_0 = "3.6.0"


@dataclass(frozen=True, eq=False)
class Edition:
    """The defaults are SRS 3.4.0. A clause is that of the edition that has the rule."""

    # The language.
    version: Version = V2_0  # the highest that it knows
    operates_highest_y: bool = False  # 3.17.2.1.1
    spare_text_modes: frozenset[int] = frozenset()  # M_MODETEXTDISPLAY, in any X=2 data (7.5.1.73)
    knows_no_maximum: bool = False  # the codes 61 to 63 of A_NVMAXREDADH, likewise (7.5.0.1)
    compares_unused_counters: bool = True  # of a duplicate that is not used (3.16.2.4.7)

    # The cells that differ from the tables in `information/`, by row and column as they are written there.
    acceptance: Mapping[tuple[str, str], str] = field(default_factory=dict)  # 4.8.3, 4.8.4
    retention: Mapping[tuple[str, str], str] = field(default_factory=dict)  # 4.10

    # Speed and distance monitoring.
    indication_extra: float = 0.0  # s, added to T_indication (3.13.9.3.6)
    pre_indication: float | None = T_PREINDICATION  # s (3.13.9.5)
    target_monitoring_from: str = "pre-indication location"  # 3.13.10.6.1
    t_mar_before: str = "pre-indication location"  # 3.8.2.3

    # Stored data and procedures.
    repositions_at_front: bool = False  # the section of the front end, not of the group (3.8.5.2.2)
    tells_train_distances: bool = False  # to track conditions, so it stores platforms and currents (5.20)
    override_needs_running_number: bool = False  # 5.8.2.1 c
    level_acknowledged_at_border_in: frozenset[Mode] = frozenset()  # 5.10.4.1.2
    errors_unreported_in: frozenset[Mode] = frozenset()  # 4.5.2

    # Sessions.
    rbc_may_call: bool = True  # 3.5.3.1
    aborts_set_up: bool = False  # also once the safe connection is up (3.5.3.8)
    few_calls_for_mode_change: bool = False  # 3.5.3.7 a
    handover_bars_session_order: bool = False  # 4.8.3 [14]
    stores_accepting_rbc_at_front: bool = False  # the estimated one, not the max safe one (3.15.1.3.7)
    accepting_rbc_toggles_lssma: bool = True  # through the transition buffer (4.8.2.1 c)
    repeats_selected_level: bool = False  # its report, when the driver leaves levels 2 and 3 (5.10.3.15.4)

    # The display (4.7.2).
    emergency_stops_shown_in: frozenset[Mode] = modes("FS LS OS TR PT")  # 3.10.2.6
    override_shown_in_ntc: bool = True  # 5.8.3.7.2
    planning_shown_in: frozenset[Mode] = modes("FS")
    planning_on_request: bool = True  # 3.15.10.1
    records_time_to_indication: bool = False  # M_TTI


EDITIONS = {
    Srs.V3_4_0: Edition(),
    Srs.V3_6_0: Edition(
        version=V2_1,
        operates_highest_y=True,
        spare_text_modes=frozenset({11}),
        knows_no_maximum=True,
        compares_unused_counters=False,
        acceptance={("PLAIN_TEXT", "NL"): "R", ("FIXED_TEXT", "NL"): "R"},
        retention={("TEXTS", "NL"): "D", ("RBC_CONTACT", "UN"): ".", ("RBC_CONTACT", "SN"): "."},
        indication_extra=T_DRIVER,
        pre_indication=None,
        target_monitoring_from="Indication limit",
        t_mar_before="perturbation location",
        repositions_at_front=True,
        tells_train_distances=True,
        override_needs_running_number=True,
        level_acknowledged_at_border_in=modes("SB"),
        errors_unreported_in=modes("SH PS"),
        rbc_may_call=False,
        aborts_set_up=True,
        few_calls_for_mode_change=True,
        handover_bars_session_order=True,
        stores_accepting_rbc_at_front=True,
        accepting_rbc_toggles_lssma=False,
        repeats_selected_level=True,
        emergency_stops_shown_in=frozenset(),
        override_shown_in_ntc=False,
        planning_shown_in=modes("FS OS"),
        planning_on_request=False,
        records_time_to_indication=True,
    ),
}
