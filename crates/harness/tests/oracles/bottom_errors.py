"""Prints bottom.csv: errors of the potential method, and of all three over a bottom."""
import csv
import sys

import bottom
import numpy as np
import oracle

FLAT, WAVY = ("1", 1), ("1 + 0.3*sin(2*pi*x)", 9.81)
CASES = [(FLAT, "potential", "uniform"), (FLAT, "potential", "alternating"),
         *((WAVY, method, "uniform") for method in ("conservative", "standard", "potential"))]

if __name__ == "__main__":
    out = csv.writer(sys.stdout, lineterminator="\n")
    out.writerow(["boundary", "depth", "gravity", "method", "mesh", "degree", "cells", "E0_H", "E0_U", "E1_H"])
    for (depth, g), method, mesh in CASES:
        for boundary, (eta, u) in oracle.PAPER.items():
            for r in (1, 2, 3, 4):
                for n in (10, 20, 40, 80):
                    vertices = np.linspace(0, 1, n + 1)
                    vertices[1:-1:2] += (mesh == "alternating") / (4 * n)
                    errors = bottom.manufactured(eta, u, depth, vertices, r, boundary, method, 0.1 / n, g=g)
                    out.writerow([boundary, depth, g, method, mesh, r, n, *(f"{e:.6e}" for e in errors.values())])
