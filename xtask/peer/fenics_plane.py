#!/usr/bin/python3
"""The potential method on triangles in FEniCS, as a timing peer.

    /usr/bin/python3 fenics_plane.py DEGREE SQUARES STEPS

A hump collapses between the walls of [-20, 20]^2, in RK4 steps of 0.1 without relaxation, on one thread. One JSON
object is printed: "setup" is the time to assemble and factorise the matrix, "step" that of one bare step, and
"centre" the last elevation at the origin. The forms are compiled before either clock starts.
"""
import json
import os
import sys
import time
from typing import Any

os.environ["OMP_NUM_THREADS"] = os.environ["OPENBLAS_NUM_THREADS"] = "1"
import dolfin as fe  # reads the thread counts on import
import numpy as np

fe.set_log_level(40)
fe.parameters["form_compiler"].update({"cpp_optimize_flags": "-O3 -march=native"})

STEP = 0.1
DISPERSION = 1 / 6


class Basin:
    """The state holds the coefficients of H in its first row, and those of the potential in its second."""

    def __init__(self, degree: int, squares: int) -> None:
        mesh = fe.RectangleMesh(fe.Point(-20, -20), fe.Point(20, 20), squares, squares, "right")
        space = fe.FunctionSpace(mesh, "P", degree)
        trial, test, place = fe.TrialFunction(space), fe.TestFunction(space), fe.SpatialCoordinate(mesh)
        hump = fe.exp(-fe.dot(place, place) / 4) / 2
        # By default the rule is too coarse for the hump, and would hide all differences below 1e-6.
        fine = {"quadrature_degree": 2 * degree + 8}
        self.fields = [fe.project(hump, space, solver_type="lu", form_compiler_parameters=fine), fe.Function(space)]
        eta, u = self.fields[0], fe.grad(self.fields[1])
        self.fluxes = [
            fe.Form((1 + eta) * fe.dot(u, fe.grad(test)) * fe.dx),
            fe.Form(-(eta + fe.dot(u, u) / 2) * test * fe.dx),
        ]
        inertia = fe.Form((trial * test + DISPERSION * fe.dot(fe.grad(trial), fe.grad(test))) * fe.dx)
        self.load, self.answer = fe.assemble(self.fluxes[0]), eta.vector().copy()
        began = time.perf_counter()
        self.solver = fe.LUSolver(fe.assemble(inertia), "petsc")
        self.solver.solve(self.answer, self.load)  # the first solve factorises
        self.setup = time.perf_counter() - began

    def take(self, state: Any) -> None:
        for field, row in zip(self.fields, state, strict=True):
            field.vector()[:] = row

    def rate(self, state: Any) -> Any:
        self.take(state)
        rate = np.empty_like(state)
        for row, flux in zip(rate, self.fluxes, strict=True):
            self.solver.solve(self.answer, fe.assemble(flux, tensor=self.load))
            row[:] = self.answer.get_local()
        return rate

    def step(self, state: Any) -> Any:
        first = self.rate(state)
        second = self.rate(state + STEP / 2 * first)
        third = self.rate(state + STEP / 2 * second)
        return state + STEP / 6 * (first + 2 * (second + third) + self.rate(state + STEP * third))


def measure(degree: int, squares: int, steps: int) -> dict[str, float]:
    basin = Basin(degree, squares)
    state = np.array([field.vector().get_local() for field in basin.fields])
    basin.rate(state)
    began = time.perf_counter()
    for _ in range(steps):
        state = basin.step(state)
    step = (time.perf_counter() - began) / steps
    basin.take(state)
    return {"setup": basin.setup, "step": step, "centre": basin.fields[0](0, 0)}


if __name__ == "__main__":
    if len(sys.argv) != 4:
        sys.exit(__doc__)
    print(json.dumps(measure(*map(int, sys.argv[1:]))))
