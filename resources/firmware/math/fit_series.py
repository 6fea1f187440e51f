#!/usr/bin/env python3
"""Prints coefficients.asm: minimax fits, by Remez's exchange, for the tables of series.asm."""

import math
from collections.abc import Callable
from typing import NamedTuple

GRID = 4001
ROUNDS = 20


class Series(NamedTuple):
    label: str
    meaning: str
    target: Callable[[float], float]
    limit: float
    terms: int
    alternating: bool
    both_signs: bool = False


def odd_excess(function: Callable[[float], float]) -> Callable[[float], float]:
    return lambda z: abs(function(math.sqrt(z)) / math.sqrt(z) - 1)


SERIES = [
    Series("sine", "1 - SIN(x) / x, for z = x^2", odd_excess(math.sin), 0.617, 3, True),
    Series("cosine", "1 - COS(x), for z = x^2", lambda z: 1 - math.cos(z**0.5), 0.617, 4, True),
    Series("arctangent", "1 - ATN(x) / x, for z = x^2", odd_excess(math.atan), 0.25, 5, True),
    Series("arcsine", "ASIN(x) / x - 1, for z = x^2", odd_excess(math.asin), 0.25, 5, False),
    Series("artanh", "artanh(x) / x - 1, for z = x^2", odd_excess(math.atanh), 0.0295, 3, False),
    Series("power", "2^z - 1, for |z|", lambda z: 2**z - 1, 0.5, 6, False, both_signs=True),
]


def solve(rows: list[list[float]]) -> list[float]:
    """Gauss-Jordan elimination. The last column is the right-hand side."""
    for i in range(len(rows)):
        pivot = max(range(i, len(rows)), key=lambda r: abs(rows[r][i]))
        rows[i], rows[pivot] = rows[pivot], rows[i]
        rows[i] = [value / rows[i][i] for value in rows[i]]
        for r, row in enumerate(rows):
            if r != i:
                rows[r] = [a - row[i] * b for a, b in zip(row, rows[i])]
    return [row[-1] for row in rows]


def fit(series: Series) -> tuple[list[float], float]:
    """The coefficients from the first power up, and the largest error."""
    count = series.terms + 1
    low = -series.limit if series.both_signs else 0.0
    span = series.limit - low
    grid = [low + span * (i + 1) / GRID for i in range(GRID)]
    points = [low + span * math.sin(math.pi / 2 * (i + 1) / count) ** 2 for i in range(count)]

    def scale(z: float) -> float:
        """The error is 0 at 0, so across 0 it is the error divided by z that can be levelled."""
        return z / series.limit if series.both_signs else 1.0

    for _ in range(ROUNDS):
        rows = [
            [z**k for k in range(1, count)] + [(-1.0) ** i * scale(z), series.target(z)]
            for i, z in enumerate(points)
        ]
        coefficients = solve(rows)[:-1]
        peaks: list[tuple[float, float]] = []
        for z in grid:
            error = sum(c * z ** (k + 1) for k, c in enumerate(coefficients)) - series.target(z)
            error /= scale(z)
            if not peaks or (error > 0) != (peaks[-1][1] > 0):
                peaks.append((z, error))
            elif abs(error) > abs(peaks[-1][1]):
                peaks[-1] = (z, error)
        points = [z for z, _ in peaks]
    return coefficients, max(abs(error) for _, error in peaks)


def main() -> None:
    print("; The tables of series.asm, for the functions of numbers.md section 6.")
    print("; fit_series.py prints this file.")
    for series in SERIES:
        coefficients, error = fit(series)
        print(f"\n        section bank1\n; {series.meaning} up to {series.limit}.", end=" ")
        print(f"It is good to {error:.1E}.")
        for coefficient in coefficients:
            upper, lower = divmod(round(abs(coefficient) * 2**32), 0x10000)
            print(f"        number  {upper:05X}H, {lower:05X}H          ; {abs(coefficient):.10f}")
        sign = " + ALTERNATING" if series.alternating else ""
        print(f"{series.label}_series:\n        db      {series.terms}{sign}")


if __name__ == "__main__":
    main()
