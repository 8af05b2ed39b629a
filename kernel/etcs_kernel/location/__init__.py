"""Floor 1: where the train is (3.4.4, 3.6)."""

from etcs_kernel.location.geo_position import GeoPosition as GeoPosition
from etcs_kernel.location.linking import Linking as Linking
from etcs_kernel.location.position import Position as Position
