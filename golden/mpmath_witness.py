"""Filters from the article's definitions, in mpmath. Reads a JSON list of design options, and prints the results.

It uses none of the library's closed forms: K is a ratio of polynomials, the poles are the numerical roots of eq. 2, and
edges come from bisection. Polynomials are in descending powers of the frequency w.
"""

import itertools
import json
import sys

import numpy as np
from mpmath import mp, mpf

mp.dps = 90
TINY = mpf(10) ** -60


def chebyshev(order, modified):
    """C (eq. 5), or its modified form (eq. 26, inverted), and its greatest root."""
    previous, current = [mpf(1)], [mpf(1), mpf(0)]
    for _ in range(order - 1):
        previous, current = current, np.polysub(np.convolve([2, 0], current), previous)
    greatest = mp.cos(mp.pi / (2 * order))
    if not modified or order % 2:
        return list(current), greatest
    xz2 = mp.cos((order - 1) * mp.pi / (2 * order)) ** 2
    result = [current[0]]
    for coefficient in current[2::2]:
        result = np.polyadd(np.convolve(result, [1 - xz2, 0, xz2]), [coefficient])
    return list(result), mp.sqrt(max(0, greatest**2 - xz2) / (1 - xz2))


def bisect(rising, level, low, high):
    """Where a rising function reaches the level, halving the ratio of the ends."""
    low, high = max(low, TINY), min(high, 1 / TINY)
    for _ in range(280):
        middle = mp.sqrt(low * high)
        low, high = (middle, high) if rising(middle) < level else (low, middle)
    return low


class Prototype:
    """K = F / P with K(1) = epsilon. It rises over the skirt, from F's last root to P's first."""

    def __init__(self, family, order, epsilon, gamma):
        power = [mpf(1)] + [mpf(0)] * order
        self.f, self.p, self.skirt = power, [mpf(1)], (0, mp.inf)
        if family == "ellip":
            k = mp.kfrom(q=mp.qfrom(k=1 / gamma) ** (mpf(1) / order))
            roots = [mp.ellipfun("cd", i * mp.ellipk(k**2) / order, k=k).real for i in range(1, order, 2)]
            self.f = power[: 1 + order % 2]
            for root in roots:
                self.f = list(np.convolve(self.f, [1, 0, -(root**2)]))
                self.p = list(np.convolve(self.p, [1, 0, -1 / (k * root) ** 2]))
            self.skirt = (roots[0], 1 / (k * roots[0])) if roots else self.skirt
        elif family != "butter":
            c, root = chebyshev(order, family.endswith("-mod"))
            if family.startswith("cheby1"):  # Eq. 7.
                self.f, self.skirt = c, (root, mp.inf)
            else:  # Eq. 20, scaled as in eq. 21.
                edge = bisect(lambda x: mp.polyval(c, x), gamma, 1, mp.inf)
                self.p = [coefficient * edge**i for i, coefficient in enumerate(c[::-1])]
                self.skirt = (0, edge / max(root, TINY))
        scale = epsilon / self.k(mpf(1))
        self.f = [coefficient * scale for coefficient in self.f]
        self.order, self.stop_edge = order, self.frequency_at(epsilon * gamma)

    def k(self, w):
        return abs(mp.polyval(self.f, w) / mp.polyval(self.p, w))

    def frequency_at(self, level):
        return bisect(self.k, level, *self.skirt)

    def poles(self):
        """Eq. 2, which is even in w. A root w is the pole jw."""
        even = list(np.polyadd(np.convolve(self.f, self.f), np.convolve(self.p, self.p)))[::2]
        return [-mp.sqrt(-square) for square in mp.polyroots(even, maxsteps=2000, extraprec=400)]


def design(case):
    warped = {
        kind: [mp.tan(mp.pi * edge / case["fs"]) for edge in case[kind]]
        for kind in ("pass", "stop", "cutoff") if kind in case
    }
    epsilon, stop_level = (mp.sqrt(mpf(10) ** (mpf(case[key]) / 10) - 1) for key in ("ripple", "attenuation"))
    sign = -1 if case["band"] in ("highpass", "bandstop") else 1
    inner = warped.get("stop" if sign < 0 else "pass") or next(iter(warped.values()))
    centre2 = mp.fprod(inner) if len(inner) == 2 else 0

    def unscaled(analog):
        """The prototype's frequency, but for a constant factor."""
        return abs(analog - centre2 / analog) ** sign

    edge = {kind: (max if kind == "pass" else min)(map(unscaled, edges)) for kind, edges in warped.items()}
    for order in [case["order"]] if "order" in case else itertools.count(1):
        prototype = Prototype(case["family"], order, epsilon, stop_level / epsilon)
        if len(edge) == 1 or prototype.stop_edge <= edge["stop"] / edge["pass"]:
            break
    lands = {"pass": 1, "stop": prototype.stop_edge, "cutoff": prototype.frequency_at(1)}
    matched = [case["match"]] if case.get("match") in edge else list(edge)
    factor = mp.root(mp.fprod(lands[kind] / edge[kind] for kind in matched), len(matched))

    analog = [(pole / factor) ** sign for pole in prototype.poles()]
    if centre2:  # s + centre2 / s is the low-pass pole.
        analog = [pole / 2 + side * mp.sqrt(pole**2 / 4 - centre2) for pole in analog for side in (1, -1)]
    probes = [inner[0] * mpf(ratio) for ratio in ("0.3", "0.98", "1.01", "2.7")]
    return {
        "order": order,
        "denominators": text(denominators([mp.mpc((1 + pole) / (1 - pole)) for pole in analog])),
        "powers": text([((1 - w**2) / (1 + w**2), 1 / (1 + prototype.k(factor * unscaled(w)) ** 2)) for w in probes]),
    }


def denominators(poles):
    real = [pole.real for pole in poles if abs(pole.imag) < TINY]
    pairs = [(-2 * pole.real, abs(pole) ** 2) for pole in poles if pole.imag >= TINY]
    return pairs + ([(-sum(real), mp.fprod(real) if len(real) == 2 else mpf(0))] if real else [])


def text(rows):
    return [[mp.nstr(value, 45) for value in row] for row in rows]


json.dump([design(case) for case in json.load(sys.stdin, parse_float=mpf)], sys.stdout)
