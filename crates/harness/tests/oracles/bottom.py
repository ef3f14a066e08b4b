"""An independent solver for the BBM-BBM system over a variable bottom, by three methods.

It follows the equations in docs/ideas.md with general sparse LU, and shares nothing with the product.
`ends` is "periodic" or "reflective".
"""
import numpy as np
import scipy.sparse as sp
import sympy as sy
from numpy.polynomial import legendre as leg
from oracle import Space, T, X
from scipy.sparse.linalg import splu


class Scheme:
    """The state is [H, Q] with Q = K U, or H and the Legendre coefficients of U for the potential method."""

    def __init__(self, vertices, r, ends, method, depth, g=1.0):
        self.method, self.g, self.r, self.depth = method, g, r, depth
        kinds = ("periodic", "periodic") if ends == "periodic" else ("free", "zero")
        self.V, self.Z = V, Z = [Space(vertices, r, k, 2 * r + 6) for k in kinds]
        self.D = depth(V.x) + 0 * V.x
        self.K = K = self.D**2 / 6
        stiff = V.M + V.Gt @ sp.diags(K) @ V.G
        weighted = Z.Bt @ sp.diags(1 / K) @ Z.B
        self.weighted = splu(weighted.tocsc())
        if method == "conservative":
            self.lu = splu(sp.bmat([[V.M, V.Gt @ Z.B], [Z.Bt @ V.G, -weighted]]).tocsc())
        else:
            self.lu = splu(stiff.tocsc())
            self.second = splu((weighted + Z.Gt @ Z.G).tocsc())
        n = len(vertices) - 1
        q, w = leg.leggauss(len(V.x) // n)
        self.L = sp.kron(sp.eye(n), leg.legvander(q, r - 1)).tocsr()
        self.Lt = sp.kron(sp.eye(n), (leg.legvander(q, r - 1) * w[:, None] * (np.arange(r) + 0.5)).T).tocsr()

    def start(self, eta, u):
        second = self.Lt @ u if self.method == "potential" else self.weighted.solve(self.Z.Bt @ u)
        return [self.V.project(eta), second]

    def fields(self, y):
        return self.V.B @ y[0], self.L @ y[1] if self.method == "potential" else self.Z.B @ y[1] / self.K

    def rhs(self, y, source=(0, 0)):
        V, Z, K = self.V, self.Z, self.K
        h, u = self.fields(y)
        f1, f2 = (self.D + h) * u, self.g * h + u * u / 2
        s1, s2 = (s + 0 * h for s in source)
        if self.method == "conservative":
            return [self.lu.solve(np.r_[V.Bt @ s1, Z.Bt @ (f1 / K)])[:V.n],
                    -self.lu.solve(np.r_[V.Bt @ f2, Z.Bt @ s2])[V.n:]]
        eta_t = self.lu.solve(V.Gt @ f1 + V.Bt @ s1)
        if self.method == "standard":
            return [eta_t, self.second.solve(Z.Gt @ f2 + Z.Bt @ s2)]
        sigma = self.L @ (self.Lt @ s2)
        return [eta_t, self.Lt @ (sigma - V.G @ self.lu.solve(V.Bt @ f2 + V.Gt @ (K * sigma)))]

    def direction(self, y, t, dt, source=lambda t: (0, 0)):
        step = lambda k, c: [a + c * dt * b for a, b in zip(y, k)]
        mid = source(t + dt / 2)
        k1 = self.rhs(y, source(t))
        k2 = self.rhs(step(k1, 0.5), mid)
        k3 = self.rhs(step(k2, 0.5), mid)
        k4 = self.rhs(step(k3, 1), source(t + dt))
        return [(a + 2 * b + 2 * c + d) / 6 for a, b, c, d in zip(k1, k2, k3, k4)]

    def march(self, y, dt, steps, source=lambda t: (0, 0), watch=lambda t, y: None):
        for n in range(steps):
            y = [a + dt * b for a, b in zip(y, self.direction(y, n * dt, dt, source))]
            watch((n + 1) * dt, y)
        return y

    def energy(self, y):
        h, u = self.fields(y)
        return self.V.w @ (self.g * h * h + (self.D + h) * u * u) / 2


def manufactured(eta, u, depth, vertices, r, ends, method, dt, end=1.0, g=1.0, keep=False):
    """The true errors at the final time, with classical RK4."""
    e, v, d = (sy.sympify(f, {"x": X, "t": T}) for f in (eta, u, depth))
    k = d * d / 6
    forcing = sy.lambdify((X, T), (e.diff(T) + ((d + e) * v).diff(X) - (k * e.diff(X, T)).diff(X),
                                   v.diff(T) + g * e.diff(X) + v * v.diff(X) - (k * v.diff(T)).diff(X, X)), cse=True)
    exact = sy.lambdify((X, T), (e, e.diff(X), v))
    s = Scheme(vertices, r, ends, method, sy.lambdify(X, d), g)
    x, steps = s.V.x, int(np.ceil(end / dt - 1e-9))
    first, last = ([f + 0 * x for f in exact(x, t)] for t in (0.0, end))
    y = s.march(s.start(first[0], first[2]), end / steps, steps, lambda t: forcing(x, t))
    h, w = s.fields(y)
    errors = {"E0_H": s.V.norm(h - last[0]), "E0_U": s.V.norm(w - last[2])}
    errors["E1_H"] = float(np.hypot(errors["E0_H"], s.V.norm(s.V.G @ y[0] - last[1])))
    return (errors, s, h - last[0], w - last[2]) if keep else errors
