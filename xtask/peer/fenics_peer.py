#!/usr/bin/python3
"""The conservative scheme in FEniCS, the library the paper used, as a timing peer.

    apt-get install --no-install-recommends python3-dolfin
    /usr/bin/python3 fenics_peer.py sweep      # the 40 runs behind Tables 2-11
    /usr/bin/python3 fenics_peer.py wave 3     # 1000 relaxed steps, 400 cells, degree 3

Each prints one JSON object. "seconds" covers time stepping alone, on one thread: forms are compiled
and matrices factorised before the clock starts. The results show that both sides did the same job.

It is also a client of `bbm verify`, for any study on [0, 1] with g = D = 1:

    bbm export periodic --to python > problem.py
    bbm verify periodic -- /usr/bin/python3 fenics_peer.py solve problem.py periodic {degree} {cells} {dt} {end}
"""
import json
import math
import os
import runpy
import sys
import time
from collections.abc import Callable
from typing import Any

os.environ["OMP_NUM_THREADS"] = os.environ["OPENBLAS_NUM_THREADS"] = "1"
import dolfin as fe  # reads the thread counts on import
import numpy as np

fe.set_log_level(40)
fe.parameters["form_compiler"].update({"cpp_optimize_flags": "-O3 -march=native"})


class Scheme:
    def __init__(self, left: float, right: float, cells: int, degree: int, periodic: bool) -> None:
        class Wrap(fe.SubDomain):
            def inside(self, x: Any, on_boundary: bool) -> bool:
                return bool(on_boundary and fe.near(x[0], left))

            def map(self, x: Any, y: Any) -> None:
                y[0] = x[0] - (right - left)

        mesh = fe.IntervalMesh(cells, left, right)
        element = fe.FiniteElement("P", mesh.ufl_cell(), degree)
        self.wrap = Wrap() if periodic else None
        # Fields: eta, w, f, u, v, g of the mixed form.
        self.space = fe.FunctionSpace(mesh, fe.MixedElement([element] * 6), constrained_domain=self.wrap)
        self.walls = [] if periodic else [fe.DirichletBC(self.space.sub(i), 0, "on_boundary") for i in (1, 2, 3)]
        self.dx = fe.dx(domain=mesh, degree=3 * degree + 2)
        self.x = fe.SpatialCoordinate(mesh)[0]
        self.clock = fe.Constant(0.0)
        self.state, self.stage, self.direction = (fe.Function(self.space) for _ in range(3))
        self.slope, self.vector = self.state.vector().copy(), self.state.vector().copy()

    def factorise(self, form: Any) -> Any:
        matrix = fe.assemble(form)
        for wall in self.walls:
            wall.apply(matrix)
        return fe.LUSolver(matrix)

    def solve(self, solver: Any, load: Any, into: Any) -> None:
        fe.assemble(load, tensor=self.vector)
        for wall in self.walls:
            wall.apply(self.vector)
        solver.solve(into, self.vector)

    def start(self, eta0: Any, u0: Any, source: tuple[Any, Any] | None = None) -> None:
        trial, test = fe.TrialFunction(self.space), fe.TestFunction(self.space)
        (e, w, f, u, v, g), (te, tw, tf, tu, tv, tg) = fe.split(trial), fe.split(test)
        mass = self.factorise(fe.inner(trial, test) * self.dx)
        self.solve(mass, (eta0 * te + eta0.dx(0) * tw + u0 * tu + u0.dx(0) * tv) * self.dx, self.state.vector())
        self.solver = self.factorise((e * te + (w / 6 - f) * te.dx(0) + (e.dx(0) - w) * tw + f * tf
                                      + u * tu + (v / 6 - g) * tu.dx(0) + (u.dx(0) - v) * tv + g * tg) * self.dx)
        h, q = self.stage[0], self.stage[3]
        load = (1 + h) * q * tf + (h + q * q / 2) * tg
        self.load = fe.Form((load + source[0] * te + source[1] * tu if source else load) * self.dx)
        self.solve(self.solver, self.load, self.slope)

    def runge_kutta(self, t: float, dt: float, set_time: Callable[[float], None] | None = None) -> None:
        self.direction.vector().zero()
        for c, b in ((0, 1 / 6), (0.5, 1 / 3), (0.5, 1 / 3), (1, 1 / 6)):
            self.stage.assign(self.state)
            self.stage.vector().axpy(c * dt, self.slope)
            (set_time or self.clock.assign)(t + c * dt)
            self.solve(self.solver, self.load, self.slope)
            self.direction.vector().axpy(b, self.slope)


def manufactured(periodic: bool, degree: int, cells: int) -> dict[str, float]:
    s = Scheme(0.0, 1.0, cells, degree, periodic)
    x, t = s.x, fe.variable(s.clock)
    if periodic:
        eta = fe.exp(t) * fe.sin(2 * fe.pi * (x - 2 * t))
        u = 2 * fe.exp(t / 2) * fe.cos(2 * fe.pi * (x - t / 2))
    else:
        eta, u = fe.exp(2 * t) * fe.cos(fe.pi * x), fe.exp(t) * x * fe.sin(fe.pi * x)

    def inertia(f: Any) -> Any:
        return fe.diff(f - f.dx(0).dx(0) / 6, t)

    s.start(eta, u, (inertia(eta) + ((1 + eta) * u).dx(0), inertia(u) + (eta + u * u / 2).dx(0)))
    steps = 10 * cells
    began = time.perf_counter()
    for n in range(steps):
        s.runge_kutta(n / steps, 1 / steps)
        s.state.vector().axpy(1 / steps, s.direction.vector())
    seconds = time.perf_counter() - began
    s.clock.assign(1.0)
    errors = [math.sqrt(fe.assemble((s.state[i] - f) ** 2 * s.dx)) for i, f in ((0, eta), (3, u))]
    return {"periodic": periodic, "degree": degree, "cells": cells, "seconds": seconds,
            "E0_H": errors[0], "E0_U": errors[1]}


def wave(degree: int, cells: int = 400, steps: int = 1000, dt: float = 0.1) -> dict[str, float]:
    s = Scheme(-20.0, 20.0, cells, degree, True)
    hump = fe.exp(-s.x**2 / 4) / 2
    s.start(hump, hump)
    h, u, dh, du = s.state[0], s.state[3], s.direction[0], s.direction[3]
    cubic = [fe.Form(f * s.dx) for f in (dh * du**2, dh**2 + (1 + h) * du**2 + 2 * u * dh * du,
                                        (2 * h + u * u) * dh + 2 * u * (1 + h) * du)]
    t, began = 0.0, time.perf_counter()
    for _ in range(steps):
        s.runge_kutta(t, dt)
        a, b, c = (fe.assemble(f) for f in cubic)
        step = -2 * c / (b + math.copysign(math.sqrt(b * b - 4 * a * c), b))
        s.state.vector().axpy(step, s.direction.vector())
        t += step
    return {"seconds": time.perf_counter() - began, "time": t, "eta_l2": math.sqrt(fe.assemble(h * h * s.dx)),
            "energy": fe.assemble((h * h + (1 + h) * u * u) / 2 * s.dx)}


def solve(exported: str, periodic: bool, degree: int, cells: int, dt: float, end: float) -> None:
    """Prints the solution at Gauss points. The exported functions enter as interpolants of a high degree."""
    problem = runpy.run_path(exported)
    s = Scheme(0.0, 1.0, cells, degree, periodic)
    fine = fe.FunctionSpace(s.space.mesh(), "DG", degree + 4)
    nodes = fine.tabulate_dof_coordinates().ravel()
    fields = {name: fe.Function(fine) for name in ("exact_eta", "exact_u", "source_eta", "source_u")}

    def set_time(t: float) -> None:
        for name, field in fields.items():
            field.vector()[:] = problem[name](nodes, t)

    set_time(0.0)
    s.start(fields.pop("exact_eta"), fields.pop("exact_u"), (fields["source_eta"], fields["source_u"]))
    for n in range(round(end / dt)):
        s.runge_kutta(n * dt, dt, set_time)
        s.state.vector().axpy(dt, s.direction.vector())

    print("x eta u weight")
    for cell in range(cells):
        for point, weight in zip(*np.polynomial.legendre.leggauss(degree + 3), strict=True):
            x = (cell + (point + 1) / 2) / cells
            values = s.state(x)
            print(x, values[0], values[3], weight / (2 * cells))


if __name__ == "__main__":
    if sys.argv[1:] == ["sweep"]:
        runs = [manufactured(p, r, n) for p in (False, True) for r in (1, 2, 3, 4) for n in (10, 20, 50, 100, 200)]
        print(json.dumps({"seconds": sum(run["seconds"] for run in runs), "runs": runs}))
    elif sys.argv[1:2] == ["wave"] and len(sys.argv) == 3:
        print(json.dumps(wave(int(sys.argv[2]))))
    elif sys.argv[1:2] == ["solve"] and len(sys.argv) == 8 and sys.argv[3] in ("periodic", "reflective"):
        exported, boundary, degree, cells, dt, end = sys.argv[2:]
        solve(exported, boundary == "periodic", int(degree), int(cells), float(dt), float(end))
    else:
        sys.exit(__doc__)
