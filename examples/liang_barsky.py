"""A 2D segment clipper. Try: frusta check --program 'python3 liang_barsky.py' --inputs 2d"""
import json
import sys

for line in sys.stdin:
    request = json.loads(line)
    (x0, y0), (x1, y1) = request["segment"]
    left, bottom, right, top = request["volume"]["rect"]
    dx, dy, t0, t1 = x1 - x0, y1 - y0, 0.0, 1.0
    for p, q in (-dx, x0 - left), (dx, right - x0), (-dy, y0 - bottom), (dy, top - y0):
        if p == 0:
            t1 = t1 if q >= 0 else -1  # parallel to this side: all of it is inside, or none
        elif p < 0:
            t0 = max(t0, q / p)
        else:
            t1 = min(t1, q / p)
    points = [[x0 + t * dx, y0 + t * dy] for t in (t0, t1)]
    print(json.dumps({"pieces": [{"points": points}] if t0 <= t1 else []}), flush=True)
