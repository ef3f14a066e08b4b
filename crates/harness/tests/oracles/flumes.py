"""Laboratory flumes by the variable-bottom oracle: prints flumes.csv.

Its argument is the file of Dingemans' measurements, which the study `dingemans` says where to get.
"""
import csv
import itertools
import sys

import bottom
import numpy as np
import oracle
from scipy.optimize import brentq

G = 9.81


def mesh(breaks, width):
    """Vertices with one at every break, and equal cells of at most `width` between two."""
    parts = [np.linspace(a, b, int(np.ceil((b - a) / width - 1e-9)) + 1)[:-1] for a, b in itertools.pairwise(breaks)]
    return np.r_[np.concatenate(parts), breaks[-1]]


def record(s, y, dt, end, gauges):
    at, times, values = s.V.at(gauges), [], []
    s.march(y, dt, round(end / dt), watch=lambda t, y: (times.append(t), values.append(at @ y[0])))
    return np.array(times), np.array(values)


def dingemans(width, method="potential"):
    k, gauges = 0.8406220896381442, [3.04, 9.44, 20.04, 26.04, 30.44, 37.04]
    x, d = [-138, 11.01, 23.04, 27.04, 33.07, 46], [0.8, 0.8, 0.2, 0.2, 0.8, 0.8]
    s = bottom.Scheme(mesh(x, width), 3, "periodic", method, lambda z: np.interp(z, x, d), G)
    z = k * (s.V.x - 2.7)
    eta = np.where((z >= -34.5 * np.pi) & (z <= -4.5 * np.pi), 0.02 * np.cos(z), 0)
    times, values = record(s, s.start(eta, np.sqrt(G * np.tanh(0.8 * k) / k) * eta / 0.8), 0.0125, 55, gauges)
    lab = np.genfromtxt(sys.argv[1], delimiter=",", skip_header=1)
    for i, gauge in enumerate(gauges):
        rows = lab[(lab[:, 0] >= 20 + 5 * i - 1e-9) & (lab[:, 0] <= 30 + 5 * i + 1e-9)]
        ours, theirs = np.interp(rows[:, 0], times, values[:, i]), rows[:, i + 1] - 0.8
        yield gauge, "misfit", np.linalg.norm(ours - theirs) / np.linalg.norm(theirs)
        yield gauge, "eta at t = 40", np.interp(40, times, values[:, i])


def solitary(amplitude, depth, at):
    """eta and u of the solitary wave of this height, as functions of x, and its speed."""
    def wave(c):
        return oracle.petviashvili(np.linspace(-120, 120, 1201), 4, "periodic", c, tol=1e-13)
    def height(c):
        V, _, h, _, _ = wave(c)
        return (V.at(0.0) @ h)[0] - amplitude / depth
    guess = 1 + amplitude / depth / 2
    c = brentq(height, 1 + 0.7 * (guess - 1), guess + 0.01, xtol=1e-12)
    V, Z, h, u, _ = wave(c)
    z = lambda x: np.clip((x - at) / depth, -119, 119)
    return lambda x: depth * (V.at(z(x)) @ h), lambda x: np.sqrt(G * depth) * (Z.at(z(x)) @ u), c * np.sqrt(G * depth)


def beach(width, method="potential"):
    gauges = [12.64, 15.04, 17.22, 19.40, 20.86, 22.33, 22.80, 23.23]
    x = [-20, 15.04, 19.40, 22.33, 23.23]
    d = 0.218 - np.cumsum([0, 0, 4.36 / 53, 2.93 / 150, 0.9 / 13])
    s = bottom.Scheme(mesh(x, width), 3, "reflective", method, lambda z: np.interp(z, x, d), G)
    eta, u, speed = solitary(0.039 * 0.218, 0.218, 0.0)
    _, values = record(s, s.start(eta(s.V.x), u(s.V.x)), 0.005, 25, gauges)
    yield "", "speed", speed
    yield from ((gauge, "highest eta", top) for gauge, top in zip(gauges, values.max(0)))


if __name__ == "__main__":
    out = csv.writer(sys.stdout, lineterminator="\n")
    out.writerow(["flume", "gauge", "quantity", "value", "on twice the cell width"])
    for name, run, width in (("dingemans", dingemans, 0.05), ("composite-beach", beach, 0.025)):
        for (gauge, quantity, fine), (_, _, coarse) in zip(run(width), run(2 * width)):
            out.writerow([name, gauge, quantity, f"{fine:.6g}", f"{coarse:.6g}"])
