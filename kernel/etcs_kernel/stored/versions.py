"""The operated system version (3.17.2)."""

from etcs_codecs import Version
from etcs_codecs.versions import V2_1
from etcs_kernel.boards import Journal, Status
from etcs_kernel.information import Info, Item, Message, Refusal
from etcs_kernel.part import Part, takes
from etcs_kernel.stored.level_orders import LevelOrders
from etcs_kernel.terms import RADIO_LEVELS, Level

_HIGHEST_Y = 15


class Versions(Part):
    _status: Status
    _journal: Journal
    _level_orders: LevelOrders

    def __post_init__(self) -> None:
        self.name = str(self._status.version)

    def operate(self, version: Version, cause: str, clause: str) -> None:
        wanted = Version(version.x, _HIGHEST_Y) if self._status.edition.operates_highest_y else version
        self._status.version = wanted.language_up_to(V2_1) or version
        self.name = str(self._status.version)
        self._journal.explain("version", cause, clause)

    @property
    def _rbc_decides(self) -> bool:
        return self._status.level in RADIO_LEVELS and self._status.rbc_version is not None

    def heard(self, message: Message, abroad: bool) -> None:
        """Called for a balise group or a loop. `abroad`: the National Values are not for its country."""
        if self._rbc_decides or message.version.x == self._status.version.x:
            return
        if message.version.x > self._status.version.x:
            self.operate(message.version, f"{message.label} has a higher version", "3.17.2.3")
        elif abroad:
            self.operate(message.version, f"{message.label} is in another country", "3.17.2.6")

    def heard_unit(self, version: Version, name: str) -> None:
        """Called for a radio infill unit."""
        if version.x > self._status.version.x and not self._rbc_decides:
            self.operate(version, f"{name} has a higher version", "3.17.2.3")

    @takes(Info.VERSION_ORDER)
    def take_order(self, item: Item) -> str:
        version = Version.from_code(item.view["M_VERSION"])
        if version.language_up_to(self._status.edition.version) is None:
            raise Refusal(f"version {version} is not supported", "3.17.2.7")
        levels = self._level_orders
        leaving = levels.ordered not in (None, *RADIO_LEVELS) and levels.border is None  # 4.8.1.3, 3.17.2.8 d
        if self._rbc_decides and not leaving:
            raise Refusal("the version of the RBC takes precedence", "3.17.2.8")
        self.operate(version, f"ordered by {item.message.label}", "3.17.2.5")
        return str(version)

    def follow_rbc(self) -> None:
        if self._status.rbc_version and self._rbc_decides:
            self.operate(self._status.rbc_version, "it is the version of the RBC", "3.17.2.8")

    def level_entered(self, old: Level, new: Level) -> None:
        self.follow_rbc()
