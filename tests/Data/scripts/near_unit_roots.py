"""Writes near-unit-roots.json: fit errors by Durbin-Levinson at 400 digits. Needs mpmath; run from the repository's root."""
import json

from mpmath import lu_solve, matrix, mp, mpf

mp.dps = 400
PROCESSES = [
    ([0.999999], [0.5]),
    ([1.998, -0.998001], [0.4]),
    ([1.0, -0.99999], [-0.3, 0.2]),
    ([0.9999], [-0.999]),
    ([2.97, -2.9403, 0.970299], [0.9]),
    ([], [-1.98, 0.9801]),
]
ORDERS = [0, 1, 2, 3, 10, 100, 200]


def autocovariances(ar, ma, last):
    phi, theta = [mpf(c) for c in ar], [mpf(1)] + [mpf(c) for c in ma]
    psi = []
    for j, term in enumerate(theta):
        psi.append(term + sum(c * psi[j - i] for i, c in enumerate(phi, 1) if i <= j))

    def forcing(lag):
        return sum(theta[j] * psi[j - lag] for j in range(lag, len(theta)))

    size = len(phi) + 1
    system = mp.eye(size)
    for lag in range(size):
        for i, c in enumerate(phi, 1):
            system[lag, abs(lag - i)] -= c
    gamma = list(lu_solve(system, matrix([forcing(lag) for lag in range(size)])))
    for lag in range(size, last + 1):
        gamma.append(forcing(lag) + sum(c * gamma[lag - i] for i, c in enumerate(phi, 1)))
    return gamma


def fit_errors(gamma):
    phi, variance = [], gamma[0]
    yield variance - 1
    for lag in range(1, len(gamma)):
        kappa = (gamma[lag] - sum(c * gamma[lag - i] for i, c in enumerate(phi, 1))) / variance
        phi = [a - kappa * b for a, b in zip(phi, reversed(phi))] + [kappa]
        variance *= 1 - kappa**2
        yield variance - 1


with open("tests/Data/near-unit-roots.json", "w") as file:
    cases = []
    for ar, ma in PROCESSES:
        errors = list(fit_errors(autocovariances(ar, ma, ORDERS[-1])))
        cases.append({"ar": ar, "ma": ma, "fitError": {k: float(errors[k]) for k in ORDERS}, "optima": []})
    json.dump(cases, file, indent=1)
