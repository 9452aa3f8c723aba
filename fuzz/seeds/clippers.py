"""Writes inputs for fuzz/clippers.cpp into the folder that is named: whole polygons, in each kind of volume."""
import itertools
import math
import pathlib
import random
import sys

MOST_CLIPPERS = 24
dice = random.Random(1)


def numbers(*values: int) -> list[int]:
    return [value + 4 for value in values]


def star(corners: int, least: float, most: float) -> list[int]:
    """An outline about the origin, with its count."""
    choices = [corners - 3]
    for k in range(corners):
        radius, angle = dice.uniform(least, most), 2 * math.pi * k / corners
        choices += numbers(round(radius * math.cos(angle)), round(radius * math.sin(angle)))
    return choices


def volume(kind: int) -> list[int]:
    """The frustum, a rect, a convex window, a concave one, or a hull."""
    hull = [4] + numbers(*(dice.randint(-3, 3) for _ in range(24)))
    shapes: list[list[int]] = [[], numbers(-2, -1, 3, 2), star(5, 3, 3), star(8, 1, 4), hull]
    return [kind] + shapes[kind]


for index, (clipper, kind, number) in enumerate(itertools.product(range(MOST_CLIPPERS), range(5), range(4))):
    hole = dice.choice([[0], [1] + star(4, 1, 1.4)])
    pose = dice.choice([[0], [1] + numbers(*(dice.randint(-2, 2) for _ in range(12)))])
    choices = [clipper, 1, number, 0] + volume(kind) + [1] + star(dice.randint(3, 16), 2, 4) + hole + pose
    pathlib.Path(sys.argv[1], f"seed-{index}").write_bytes(bytes(reversed(choices)))
    # The same with raw doubles, which take up to 9 bytes each.
    if number == 0:
        pathlib.Path(sys.argv[1], f"raw-{index}").write_bytes(dice.randbytes(700) + bytes([kind, 0, kind, 0, clipper]))
