"""What an RBC tells a train that stands at a marker board, under each of its aspects."""

from collections import defaultdict
from collections.abc import Iterator

from etcs_codecs import decode
from etcs_tools.picture.features import features_of
from etcs_tools.picture.messages import Message, Spot
from etcs_tools.plans.entries import STOP
from etcs_tools.plans.plan import Plan
from etcs_tools.records.aspects import State
from etcs_tools.records.model import Item
from etcs_tools.simulation.line.block import Authorities
from etcs_tools.verifying.routes import Route, is_by_radio, linked_between, routes_of, to_its_end, way_of
from etcs_tools.verifying.telling import Telling

_MEMORY = 5000  # m, within which a group behind the marker board is the LRBG


def tellings(plan: Plan, authorities: Authorities) -> Iterator[Telling]:
    for route in routes_of(plan):
        routes = to_its_end(plan, route) if is_by_radio(plan, route.signal) else None
        if routes and (told := _telling(plan, authorities, routes)):
            yield told


def _telling(plan: Plan, authorities: Authorities, routes: list[Route]) -> Telling | None:
    (signal, aspect), way = routes[0], way_of(plan, routes[:1])
    direction = signal.direction
    behind = linked_between(plan, way, direction, signal.at - direction * _MEMORY, signal.at)
    showing = defaultdict(lambda: STOP, {each.signal.name: each.aspect.name for each in routes})
    if not behind or not (
        grant := authorities.authority(showing, direction, behind[-1], float(signal.at), way)
    ):
        return None
    lrbg, features = behind[-1], []
    for data in grant.messages:
        item = Item(aspect.place, data, 8 * len(data), decode(data, "radio", plan.version))
        for part in Message(State([item])).parts:
            if part.heading * lrbg.orientation == direction:
                features += features_of(part, float(direction * lrbg.at) + part.offset)
    spot = Spot(aspect.place, f"the RBC ({signal.name} {aspect.name})")
    origin = float(direction * signal.at)
    return Telling(plan, lrbg, "radio", direction, way, origin, features, spot, signal, aspect.name, aspect)
