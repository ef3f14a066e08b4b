"""Central differences and RK4 for the periodic BBM-BBM equations, as a client of `bbm verify`.

The bottom has to be flat. The tutorial has a study for it:

    bbm export ring.toml --to python > problem.py
    bbm verify ring.toml --expect 2 -- python3 differences.py {cells} {dt} {end}
"""

import sys

import numpy as np
import problem
from numpy.typing import NDArray

Array = NDArray[np.float64]

# As the header of problem.py states them.
G, LEFT, RIGHT = 1.0, 0.0, 1.0

cells, dt, end = int(sys.argv[1]), float(sys.argv[2]), float(sys.argv[3])
x, dx = np.linspace(LEFT, RIGHT, cells, endpoint=False, retstep=True)
depth = problem.depth(LEFT)

one = np.eye(cells)
ahead, behind = np.roll(one, 1, axis=1), np.roll(one, -1, axis=1)
first = (ahead - behind) / (2 * dx)
second = (ahead - 2 * one + behind) / dx**2
smoothing = np.linalg.inv(one - depth**2 / 6 * second)


def rate(t: float, y: Array) -> Array:
    eta, u = y
    of_eta = problem.source_eta(x, t) - first @ ((depth + eta) * u)
    of_u = problem.source_u(x, t) - first @ (G * eta + u * u / 2)
    return np.array([smoothing @ of_eta, smoothing @ of_u])


y = np.array([problem.exact_eta(x, 0), problem.exact_u(x, 0)])
for step in range(round(end / dt)):
    t = step * dt
    k1 = rate(t, y)
    k2 = rate(t + dt / 2, y + dt / 2 * k1)
    k3 = rate(t + dt / 2, y + dt / 2 * k2)
    k4 = rate(t + dt, y + dt * k3)
    y += dt / 6 * (k1 + 2 * k2 + 2 * k3 + k4)

print("x eta u")
for row in zip(x, *y, strict=True):
    print(*row)
