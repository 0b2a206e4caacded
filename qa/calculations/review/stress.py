"""Boussinesq's vertical stress under the centre of a uniformly loaded rectangle."""

import math
from decimal import Decimal

from qa.standards.numbers import PI


def _angle(a: Decimal, b: Decimal, depth: Decimal, reach: Decimal) -> Decimal:
    # Decimal has no arc tangent. A float's 16 digits are far finer than any soil modulus.
    return Decimal(repr(math.atan2(a * b, depth * reach)))


def stress_factor(raft: list[Decimal], depth: Decimal) -> Decimal:
    """α: four corners of a quarter of the raft."""
    a, b = raft[0] / 2, raft[1] / 2
    a2, b2, z2 = a * a, b * b, depth * depth
    reach = (a2 + b2 + z2).sqrt()
    return 2 * (_angle(a, b, depth, reach) + a * b * depth / reach * (1 / (a2 + z2) + 1 / (b2 + z2))) / PI


def stress_area(raft: list[Decimal], depth: Decimal) -> Decimal:
    """α integrated from the base to a depth, in m: GB 50007's z times its mean factor."""
    a, b = raft[0] / 2, raft[1] / 2
    diagonal = (a * a + b * b).sqrt()
    reach = (a * a + b * b + depth * depth).sqrt()

    def side(near: Decimal, far: Decimal) -> Decimal:
        return near * ((near * near + depth * depth) * ((diagonal + far) / (near * (reach + far))) ** 2).ln()

    return 2 * (depth * _angle(a, b, depth, reach) + side(a, b) + side(b, a)) / PI
