"""Places on the earth, as (latitude, longitude) in degrees."""

import math

LatLon = tuple[float, float]

# Semi-major axis in m, and flattening.
WGS84 = (6378137.0, 1 / 298.257223563)
_ED50 = (6378388.0, 1 / 297)
# The inverse of EPSG:1133, in m.
_SHIFT = (87.0, 98.0, 121.0)
_RADIUS_KM = 6371.0


def to_ed50(place: LatLon) -> LatLon:
    """A WGS84 place in ED50, by a shift of the earth's centre."""
    latitude, longitude = map(math.radians, place)
    normal, e2 = curvature(latitude, *WGS84)
    x = normal * math.cos(latitude) * math.cos(longitude) + _SHIFT[0]
    y = normal * math.cos(latitude) * math.sin(longitude) + _SHIFT[1]
    z = normal * (1 - e2) * math.sin(latitude) + _SHIFT[2]
    for _ in range(5):
        normal, e2 = curvature(latitude, *_ED50)
        latitude = math.atan2(z + e2 * normal * math.sin(latitude), math.hypot(x, y))
    return math.degrees(latitude), math.degrees(math.atan2(y, x))


def distance(one: LatLon, other: LatLon) -> float:
    """Along the great circle, in km."""
    (lat1, lon1), (lat2, lon2) = map(math.radians, one), map(math.radians, other)
    haversine = math.sin((lat2 - lat1) / 2) ** 2
    haversine += math.cos(lat1) * math.cos(lat2) * math.sin((lon2 - lon1) / 2) ** 2
    return 2 * _RADIUS_KM * math.asin(math.sqrt(min(max(haversine, 0), 1)))


def curvature(latitude: float, axis: float, flattening: float) -> tuple[float, float]:
    """The radius of curvature across the meridian, in m, and the first eccentricity squared."""
    e2 = flattening * (2 - flattening)
    return axis / math.sqrt(1 - e2 * math.sin(latitude) ** 2), e2
