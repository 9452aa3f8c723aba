"""A homogeneous polygon clipper. Try: frusta check --program 'python3 sutherland_hodgman.py'"""
import json
import sys


def clip(ring: list[list[float]]) -> list[list[float]]:
    """To the frustum, where w > 0."""
    for axis, sign in (0, 1), (0, -1), (1, 1), (1, -1), (2, 1), (2, -1):
        edges, ring = zip(ring, ring[1:] + ring[:1]), []
        for a, b in edges:
            at_a, at_b = a[3] + sign * a[axis], b[3] + sign * b[axis]
            if at_a >= 0:
                ring.append(a)
            if at_a * at_b < 0:
                ring.append([p + (q - p) * at_a / (at_a - at_b) for p, q in zip(a, b)])
    return ring


for line in sys.stdin:
    polygon = json.loads(line)["polygon"]
    rings = clip(polygon), clip([[-c for c in point] for point in polygon])  # the second is where w < 0
    print(json.dumps({"pieces": [{"points": ring} for ring in rings if ring]}), flush=True)
