"""MVAR fits and spectra in vectorised NumPy."""

import numpy as np
import scipy.linalg
from numpy.linalg import cholesky, inv


def least_squares(x, order):
    past = np.vstack([x[:, order - lag : -lag] for lag in range(1, order + 1)])
    now = x[:, order:]
    weights = scipy.linalg.solve(past @ past.T, past @ now.T, assume_a="pos").T
    errors = now - weights @ past
    coefficients = weights.reshape(len(x), order, len(x)).transpose(1, 0, 2)
    return coefficients, errors @ errors.T / now.shape[1]


def lattice(x, order):
    """Vieira-Morf on [channels, trials, samples]."""

    def rows(array):
        return array.reshape(len(array), -1)

    pf = pb = rows(x) @ rows(x).T / rows(x).shape[1]
    ahead, behind, forward, backward = x, x, [], []
    for _ in range(order):
        shape = ahead[..., 1:].shape
        f, b = rows(ahead[..., 1:]), rows(behind[..., :-1])
        rho = inv(cholesky(f @ f.T)) @ (f @ b.T) @ inv(cholesky(b @ b.T)).T
        lf, lb = cholesky(pf), cholesky(pb)
        kf, kb = lf @ rho @ inv(lb), lb @ rho.T @ inv(lf)
        forward, backward = (
            [a - kf @ c for a, c in zip(forward, backward[::-1])] + [kf],
            [c - kb @ a for c, a in zip(backward, forward[::-1])] + [kb],
        )
        ahead, behind = (f - kf @ b).reshape(shape), (b - kb @ f).reshape(shape)
        pf, pb = pf - kf @ kb @ pf, pb - kb @ kf @ pb
    errors = rows(ahead)
    return np.array(forward), errors @ errors.T / errors.shape[1]


def four_measures(coefficients, noise, count):
    """Coherence, partial coherence, PDC and DTF at `count` frequencies up to Nyquist."""

    def adjoint(matrices):
        return matrices.conj().transpose(0, 2, 1)

    def normalized(spectra):
        power = np.einsum("fii->fi", spectra).real
        return np.abs(spectra) ** 2 / (power[:, :, None] * power[:, None])

    angles = np.pi * np.outer(np.linspace(0, 1, count), np.arange(1, len(coefficients) + 1))
    a = np.eye(len(noise)) - np.tensordot(np.exp(-1j * angles), coefficients, 1)
    h = inv(a)
    a2, h2 = np.abs(a) ** 2, np.abs(h) ** 2
    return (
        normalized(h @ noise @ adjoint(h)),
        normalized(adjoint(a) @ inv(noise) @ a),
        np.sqrt(a2 / a2.sum(1, keepdims=True)),
        h2 / h2.sum(2, keepdims=True),
    )
