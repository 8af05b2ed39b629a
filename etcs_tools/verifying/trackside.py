"""Everything that the groups of a line tell, sorted by group and direction."""

from collections import defaultdict
from collections.abc import Callable, Collection, Hashable, Iterator, Mapping

from etcs_codecs import Bits
from etcs_codecs.encoding import encode_packet
from etcs_tools.picture.features import Feature, features_of
from etcs_tools.picture.messages import Part, Spot
from etcs_tools.plans.axis import BOTH, Direction
from etcs_tools.plans.entries import DEFAULT, Aspect, Group, Signal
from etcs_tools.plans.plan import Plan, met
from etcs_tools.plans.tracks import Way
from etcs_tools.simulation.line.programming import Programming, Setting
from etcs_tools.verifying.telling import Telling

NEVER_FITS = 254  # M_MCOUNT


def spot_of(setting: Setting, signal: Signal | None = None) -> Spot:
    """The telegram that tells this state from the others, named as the plan has it."""
    shown = {signal.name: setting.shown[signal.name]} if signal else setting.shown
    others = [
        item.data
        for message in setting.message.site
        if message is not setting.message
        for item in message.items
    ]
    items = setting.state.items
    named = (item for item in items if signal and item.signal == signal.name)
    own = next(named, None) or min(items, key=lambda item: others.count(item.data))
    state = ", ".join(f"{name} {aspect}" for name, aspect in shown.items())
    return Spot(own.place, setting.group.name + (state and f" ({state})"))


class Trackside:
    def __init__(
        self,
        plan: Plan,
        programming: Programming,
        unsound: Collection[str],
        own_packets: Mapping[Group, Collection[Bits]],
    ) -> None:
        """What the `unsound` groups say is left out, and so are the packets that the plan spells out."""
        self._plan = plan
        self._own_packets = own_packets
        self._routes = _routes_over(plan)
        self._switching = programming.signals
        self.signal_at = {
            (group, each.direction): each
            for group, own in self._switching.items()
            for each in own
            if each.group is group
        }
        self._told: dict[tuple[Group, Direction], list[Telling]] = {}
        for group, settings in programming.settings.items():
            site = [setting.message for setting in settings]
            for message in site:
                message.site = site
            for direction in BOTH if group.name not in unsound else ():
                self._told[group, direction] = list(self._tellings(settings, group, direction))

    def __iter__(self) -> Iterator[Telling]:
        return (telling for own in self._told.values() for telling in own)

    def always(self, group: Group, direction: Direction, says: Callable[[Telling], object]) -> bool:
        """Whether every train that runs on past a group has been told. An unsound group counts as yes."""
        if (group, direction) not in self._told:
            return True
        read = [
            each for each in self._told[group, direction] if each.medium == "balise" and not each.is_rejected
        ]
        passed = [each for each in read if each.aspect] or read
        return bool(passed) and all(map(says, passed))

    def is_sound(self, group: Group) -> bool:
        return (group, BOTH[0]) in self._told

    def _tellings(self, settings: list[Setting], group: Group, direction: Direction) -> Iterator[Telling]:
        """The states of a group that differ only for the other direction are told once."""
        seen = set[Hashable]()
        signal = self.signal_at.get((group, direction))
        others = (each for each in self._switching[group] if each is not signal)
        infilled = next((each for each in others if each.direction == direction), None)
        for setting in settings:
            parts = {part.reference is not None: part for part in setting.parts(direction)}
            data = frozenset(
                sent.item.data for part in parts.values() for own in part.sent.values() for sent in own
            )
            shown = tuple(setting.shown[each.name] for each in (signal, infilled) if each)
            own = (item for item in setting.state.items if item.data in data or not signal)
            is_rejected = any(item.record.header["M_MCOUNT"] == NEVER_FITS for item in own)
            if (key := (data, shown)) in seen or (is_rejected and self._fails_as_planned(setting, signal)):
                continue
            seen.add(key)
            plain = self._features(parts.get(False), group, group, direction)
            yield from self._on_each_way(setting, "balise", direction, signal, group, plain, [], is_rejected)
            if infilled or True in parts:
                main = (infilled.group if infilled else None) or group
                features = self._features(parts.get(True), group, main, direction)
                yield from self._on_each_way(
                    setting, "infill", direction, infilled, main, features, plain, is_rejected
                )

    def _fails_as_planned(self, setting: Setting, signal: Signal | None) -> bool:
        """Whether another signal of the group has the default telegram that makes a train reject it all."""
        return signal is not None and any(
            setting.shown[other.name] == DEFAULT and other.rules.default_telegram == "inconsistent"
            for other in self._switching[setting.group]
            if other is not signal and setting.shown[signal.name] != DEFAULT
        )

    def _on_each_way(
        self,
        setting: Setting,
        medium: str,
        direction: Direction,
        signal: Signal | None,
        reference: Group,
        features: list[Feature],
        beside: list[Feature],
        is_rejected: bool,
    ) -> Iterator[Telling]:
        """What no aspect ties to one route must hold on all that lead over the group."""
        group, shown = setting.group, setting.shown[signal.name] if signal else None
        aspect = signal.aspects.get(shown or "") if signal else None
        origin, spot = float(direction * reference.at), spot_of(setting, signal)
        straight = self._plan.layout.way(reference.track, direction)
        ways = self._ways(group, direction) if features and not signal else []
        if signal and aspect:
            ways = [straight.then(aspect.way, signal.at, direction)]
        for way in ways or [straight]:
            yield Telling(
                self._plan,
                group,
                medium,
                direction,
                way,
                origin,
                features,
                spot,
                signal,
                shown,
                aspect,
                beside,
                is_rejected,
            )

    def _ways(self, group: Group, direction: Direction) -> list[Way]:
        ways = (aspect.way for aspect in self._routes.get((group, direction), ()))
        return list({way.within(group.at, way.edge(direction)): way for way in ways}.values())

    def _features(
        self, part: Part | None, group: Group, reference: Group, direction: Direction
    ) -> list[Feature]:
        features = features_of(part, float(direction * reference.at)) if part else []
        if own := self._own_packets.get(group):
            return [each for each in features if encode_packet(each.sent.packet) not in own]
        return features


def _routes_over(plan: Plan) -> dict[tuple[Group, Direction], list[Aspect]]:
    routes = defaultdict(list)
    for signal in plan.signals:
        for aspect in signal.aspects.values():
            for group in met(plan.groups, aspect.way, signal.direction, signal.at, aspect.end):
                routes[group, signal.direction].append(aspect)
    return routes
