"""The twins of src/workloads. Each takes the input arrays, and gives a function for the answer
and the peers to time. `numpy` is the job written the obvious vectorised way. It is spared
whatever the answer needs beyond the bulk of the work, such as removing means.
"""

from unittest.mock import patch

import numpy as np
from numpy.linalg import cholesky, inv
from scipy import fft, ndimage
from scipy.optimize import curve_fit
from scipy.stats import multivariate_normal
from scipy.stats import t as student

from mvar import four_measures, lattice, least_squares


def centered(x):
    return x - x.mean(axis=tuple(range(1, x.ndim)), keepdims=True)


def product(a, b):
    def numpy():
        return [a @ b]

    return numpy, [numpy]


def ols(signal):
    x = centered(signal)

    def numpy():
        return least_squares(x, 12)

    def statsmodels():
        from statsmodels.tsa.api import VAR

        VAR(x.T).fit(12, trend="n")

    return numpy, [numpy, statsmodels]


def vieira_morf(signal):
    x = centered(signal)[:, None]

    def numpy():
        return lattice(x, 12)

    return numpy, [numpy]


def sliding(signal):
    x = signal.transpose(1, 0, 2).copy()
    windows = [x[..., start : start + 169] for start in range(0, x.shape[2] - 168, 21)]

    def numpy():
        for window in windows:
            four_measures(*lattice(window, 14), 48)

    def answer():
        return zip(*(four_measures(*lattice(centered(w), 14), 48) for w in windows))

    return answer, [numpy]


def connectivity(coefficients, noiseCovariance):
    def numpy():
        return four_measures(coefficients, noiseCovariance, 256)

    def scot():
        from scot.connectivity import connectivity

        weights = coefficients.transpose(1, 2, 0).reshape(len(noiseCovariance), -1)
        connectivity(["COH", "pCOH", "PDC", "DTF"], weights, noiseCovariance, 256)

    return numpy, [numpy, scot]


def modes(coefficients, noiseCovariance):
    order, channels, _ = coefficients.shape

    def numpy():
        shift = np.eye((order - 1) * channels, order * channels)
        poles, right = np.linalg.eig(np.vstack([np.hstack(coefficients), shift]))
        return poles, right, inv(right)

    def answer():
        poles, right, left = numpy()
        upper = [m for m in np.argsort(-np.abs(poles)) if poles[m].imag >= 0]
        return np.abs(poles[upper]), (right[0, upper] * left[upper, 1]).real

    return answer, [numpy]


def morlet(signal):
    frequencies = np.linspace(2, 41, 40)
    channels, samples = signal.shape

    def numpy():
        size = fft.next_fast_len(samples + 1000)
        spectrum, axis = fft.fft(signal, size, workers=-1), fft.fftfreq(size, 1 / 250)
        power = np.empty((channels, len(frequencies), samples))
        for k, center in enumerate(frequencies):
            gain = 2 * np.exp(-0.5 * ((axis - center) * 5 / center) ** 2)
            z = fft.ifft(spectrum * gain, workers=-1, overwrite_x=True)[:, :samples]
            power[:, k] = z.real**2 + z.imag**2
        return [power]

    def mne():
        from mne.time_frequency import tfr_array_morlet

        tfr_array_morlet(
            signal[None], 250.0, frequencies, n_cycles=5, output="power", verbose="error"
        )

    return numpy, [numpy, mne]


def hmm(signal, initial, transitions, means, covariances):
    x = signal.T.copy()

    def numpy():
        """The densities and weighted covariances only: a floor for any NumPy program."""
        whitener = inv(cholesky(covariances[0])).T
        whitened = (x @ whitener + 0.01 * k for k in range(len(means)))
        scores = np.stack([-0.5 * np.einsum("ij,ij->i", z, z) for z in whitened])
        weights = np.exp(scores - scores.max(0))
        for root in np.sqrt(weights / weights.sum(0)):
            z = x * root[:, None]
            z.T @ z

    def hmmlearn():
        from hmmlearn.hmm import GaussianHMM

        model = GaussianHMM(len(means), "full", n_iter=1, init_params="", implementation="scaling")
        model.startprob_, model.transmat_ = initial, transitions
        model.means_, model.covars_ = means, covariances
        model.fit(x)

    def answer():
        scores = np.stack([multivariate_normal.logpdf(x, *g) for g in zip(means, covariances)], 1)
        likelihoods = np.exp(scores - scores.max(1, keepdims=True))
        weights, ahead, behind = np.empty_like(scores), initial, np.ones(len(means))
        for t, likelihood in enumerate(likelihoods):
            weights[t] = ahead * likelihood / (ahead @ likelihood)
            ahead = weights[t] @ transitions
        for t in reversed(range(len(x))):
            behind = behind / (weights[t] @ behind)
            weights[t] *= behind
            behind = transitions @ (behind * likelihoods[t])
        return (
            weights.T @ x / weights.sum(0)[:, None],
            [np.cov(signal, aweights=w, bias=True) for w in weights.T],
        )

    return answer, [numpy, hmmlearn]


def kalman(A, C, signal):
    y = signal.transpose(0, 2, 1).copy()
    channels, states = C.shape
    unit = np.eye(states)

    def numpy():
        """Covariances once for all trials, as StateSpaceAnalysis.jl has them."""
        information = C.T @ C
        mean, covariance, steps = np.zeros((len(y), states)), unit, []
        for evidence in y.transpose(1, 0, 2) @ C:
            precision = inv(covariance)
            spread = inv(precision + information)
            filtered = (mean @ precision + evidence) @ spread
            steps.append((mean, covariance, precision, filtered, spread))
            mean, covariance = filtered @ A.T, A @ spread @ A.T + unit
        means, smoothed = [filtered], spread
        for now, later in zip(steps[-2::-1], steps[:0:-1]):
            gain = now[4] @ A.T @ later[2]
            means.append(now[3] + (means[-1] - later[0]) @ gain.T)
            smoothed = now[4] + gain @ (smoothed - later[1]) @ gain.T
        return means

    def statsmodels():
        from statsmodels.tsa.statespace.kalman_smoother import KalmanSmoother

        matrices = dict(design=C, obs_cov=np.eye(channels), transition=A)
        smoother = KalmanSmoother(channels, states, selection=unit, state_cov=unit, **matrices)
        smoother.set_smoother_output(0, smoother_state=True, smoother_state_cov=True)
        for trial in y:
            smoother.bind(trial)
            smoother.initialize_known(np.zeros(states), unit)
            smoother.smooth()

    return lambda: [np.stack(numpy()[::-1], 2)], [numpy, statsmodels]


def diagnostics(state, likelihood):
    def region(p):
        falling = np.sort(p, axis=1)[:, ::-1]
        last = (falling.cumsum(1) >= 0.95).argmax(1)
        return p >= falling[np.arange(len(p)), last, None]

    def numpy():
        p, q = (rows / rows.sum(1, keepdims=True) for rows in (state, likelihood))
        a, b = region(p), region(q)
        return (p * np.log(p / q)).sum(1), (a & b).sum(1) / np.minimum(a.sum(1), b.sum(1))

    def statespacecheck():
        # A checkout on PYTHONPATH has no installed version to look up.
        with patch("importlib.metadata.version", lambda name: "0"):
            from statespacecheck import hpd_overlap, kl_divergence
        kl_divergence(state, likelihood)
        hpd_overlap(state, likelihood)

    return numpy, [numpy, statespacecheck]


def flipped_t(values):
    """The t maps of 1,000 sign flips, the true signs first, 50 at a time."""
    flat, n = values.reshape(len(values), -1), len(values)
    signs = np.random.default_rng(0).choice([-1.0, 1.0], (1000, n))
    signs[0] = 1
    squares = (flat**2).mean(0)
    for first in range(0, 1000, 50):
        means = signs[first : first + 50] @ flat / n
        yield means / np.sqrt((squares - means**2) / (n - 1))


def permutation_maximum(values):
    def numpy():
        return [np.abs(t).max(1) for t in flipped_t(values)]

    def mne():
        from mne.stats import permutation_t_test

        permutation_t_test(values.reshape(len(values), -1), 1000, seed=0, verbose="error")

    return lambda: [next(flipped_t(values))[0]], [numpy, mne]


def permutation_cluster(values):
    threshold = student.isf(0.025, len(values) - 1)

    def masses(t):
        t = t.reshape(values.shape[1:])
        labels = (ndimage.label(sign * t > threshold)[0] for sign in (1, -1))
        return np.abs(np.concatenate([np.bincount(each.ravel(), t.ravel())[1:] for each in labels]))

    def answer():
        t = next(flipped_t(values))[0]
        return [t, np.sort(masses(t))[::-1]]

    def numpy():
        return [masses(t).max() for batch in flipped_t(values) for t in batch]

    def mne():
        import numba  # noqa: F401. Without it, MNE takes more than 20 minutes.
        from mne.stats import combine_adjacency, permutation_cluster_1samp_test

        # Given no adjacency, MNE makes a mask of the whole map for every cluster.
        adjacency = combine_adjacency(*values.shape[1:])
        permutation_cluster_1samp_test(values, threshold, 1000, seed=0, adjacency=adjacency, verbose="error")

    return answer, [numpy, mne]


def synchrony(signal):
    def numpy():
        tapered = (signal - signal.mean(2, keepdims=True)) * np.hanning(signal.shape[2])
        spectra = fft.rfft(tapered, workers=-1)[:, :, 2:201].transpose(2, 0, 1)
        rows, columns = np.tril_indices(signal.shape[1], -1)
        plv, wpli = np.ones((199, 64, 64)), np.zeros((199, 64, 64))
        for k, x in enumerate(spectra):
            cross = x[:, rows] * x[:, columns].conj()
            lag = cross.imag
            mean, _, _ = cross.sum(0), np.sign(lag).sum(0), (lag**2).sum(0)
            plv[k, rows, columns] = plv[k, columns, rows] = np.abs((cross / np.abs(cross)).mean(0))
            wpli[k, rows, columns] = wpli[k, columns, rows] = np.abs(mean.imag) / np.abs(lag).sum(0)
        return [plv, wpli]

    def mne_connectivity():
        from mne_connectivity import spectral_connectivity_epochs

        methods = "coh imcoh plv ciplv ppc pli dpli wpli wpli2_debiased".split()
        spectral_connectivity_epochs(
            signal, method=methods, sfreq=250, mode="fourier", fmin=1, fmax=100, verbose="error"
        )

    return numpy, [numpy, mne_connectivity]


def aperiodic(frequencies, power):
    def model(at, offset, exponent, *peaks):
        centers, heights, widths = np.reshape(peaks, (2, 3)).T[:, :, None]
        bumps = heights * np.exp(-0.5 * ((at - centers) / widths) ** 2)
        return offset - exponent * np.log10(at) + bumps.sum(0)

    def numpy():
        """One SciPy fit from the true peaks, with no search: a floor for any such program."""
        start = [0, 1.5, 10, 0.8, 1.5, 22, 0.4, 2.5]
        return [[curve_fit(model, frequencies, row, start)[0][1] for row in np.log10(power.T)]]

    def fooof():
        from fooof import FOOOFGroup

        group = FOOOFGroup(peak_width_limits=(1, 12), min_peak_height=0.15, verbose=False)
        group.fit(frequencies, power.T)

    return numpy, [numpy, fooof]
