"""What any part may know of the on-board's state."""

from etcs_codecs import Version
from etcs_kernel.boards.conditions import Condition
from etcs_kernel.inputs import Signal, Start
from etcs_kernel.national_values import NationalValues
from etcs_kernel.terms import BACKWARD_MODES, MISSION_MODES, Level, Mode, System, modes
from etcs_kernel.train import TrainData


class Status:
    """Each entry has one writer, which the comment names."""

    def __init__(self, train: TrainData, start: Start) -> None:
        self.edition = train.edition  # it never changes
        mode = self.mode = start.mode  # Modes
        self.entered_by: Condition | None = None
        self.level = start.level  # Levels
        self.system = System(start.level, start.nid_ntc if start.level is Level.NTC else None)
        self.version = self.edition.version  # Versions
        self.nv = NationalValues()  # NationalValueStore
        self.train = train  # Mission
        self.train_data_valid = self.running_number_valid = True
        self.on_mission = mode in MISSION_MODES | modes("TR PT RV")
        self.override = False  # Override
        self.in_session = False  # Connections: with any RBC
        self.rbc: str | None = None  # the supervising one
        self.rbc_version: Version | None = None  # of the RBC that decides the operated one (3.17.2.8)
        self.powered = mode is not Mode.NP  # Desk
        self.desk_open = mode not in (Mode.SL, Mode.PS)
        self.direction = -1 if mode in BACKWARD_MODES else 1  # of the direction controller
        self.cab = "A"  # Cabs: the one that is active, or was last
        self.signals = {Signal.NON_LEADING, Signal.PASSIVE_SHUNTING}  # TrainInterface
        self.fault = ""  # it is remembered until the power goes off (4.4.6.1.6)
        if mode is Mode.SL:
            self.signals.add(Signal.SLEEPING)

    @property
    def starting(self) -> bool:
        """A start of mission is under way."""
        return self.mode is Mode.SB and self.desk_open
