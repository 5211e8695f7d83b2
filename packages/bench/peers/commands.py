"""The core of each command, as a Python user would write it. Prints "done", unless a tool is missing.

usage: commands.py COMMAND FOLDER FILE...

The sizes come from the command's own results in FOLDER. Nothing is cleaned, checked or drawn here.
"""

import json
import sys
import warnings

import numpy as np

command, folder, *files = sys.argv[1:]
with open(f"{folder}/summary.json", encoding="utf-8") as file:
    summary = json.load(file)
options, rate = summary["options"], summary["sampleRate"]


def read(band=None):
    import mne

    mne.set_log_level("error")
    raws = [mne.io.read_raw_edf(path, preload=True) for path in files]
    signals = [(raw.filter(*band, method="iir") if band else raw).get_data() for raw in raws]
    signals = [x[:, np.ptp(x, axis=0) > 0] for x in signals]
    return [(x.T - x.mean(1)) / x.std(1) for x in signals]


def components(samples):
    values, vectors = np.linalg.eigh(np.cov(samples, rowvar=False))
    return samples @ (vectors / np.sqrt(np.abs(values)))[:, ::-1][:, : options["components"]]


def connectivity():
    from scipy.stats import chi2
    from statsmodels.tsa.api import VAR

    (samples,) = read()
    model = VAR(samples)
    fit = model.fit(model.select_order(options["maxOrder"]).aic)
    lags, channels = fit.coefs.shape[:2]
    # A call of test_causality for each pair would take hours, so the Wald tests are written out.
    inverse = np.linalg.inv(fit.endog_lagged.T @ fit.endog_lagged)[1:, 1:]
    wald = np.empty((channels, channels))
    for source in range(channels):
        own = fit.coefs[:, :, source]
        wald[:, source] = (own * np.linalg.solve(inverse[source::channels, source::channels], own)).sum(0)
    p_values = chi2.sf(wald / np.diag(fit.sigma_u)[:, None], lags)
    frequencies = np.arange(0, options["maxFrequency"] + 1e-9, options["frequencyStep"])
    phases = np.exp(-2j * np.pi * np.outer(frequencies / rate, np.arange(1, lags + 1)))
    a = np.eye(channels) - np.tensordot(phases, fit.coefs, 1)
    h = np.linalg.inv(a)
    cross = h @ fit.sigma_u @ h.conj().transpose(0, 2, 1)
    power = np.einsum("fii->fi", cross).real
    return {
        "p": p_values,
        "roots": fit.roots,
        "pdc": np.abs(a) / np.linalg.norm(a, axis=1, keepdims=True),
        "dtf": np.abs(h) / np.linalg.norm(h, axis=2, keepdims=True),
        "coherence": np.abs(cross) ** 2 / (power[:, :, None] * power[:, None]),
    }


def wavelet():
    from mne.time_frequency import tfr_array_morlet

    (samples,) = read()
    frequencies = np.load(f"{folder}/results.npz")["frequencies"]
    settings = {"n_cycles": options["cycles"], "decim": options["decimation"], "output": "power"}
    return {"power": tfr_array_morlet(samples.T[None], rate, frequencies, **settings)}


def states():
    from hmmlearn.hmm import GaussianHMM

    window = np.lib.stride_tricks.sliding_window_view
    embedded = [window(x, options["embeddings"], axis=0) for x in read(options["band"])]
    samples = components(np.concatenate([x.reshape(len(x), -1) for x in embedded]))
    lengths = [len(x) for x in embedded]
    settings = {"covariance_type": "full", "implementation": "scaling", "n_iter": options["trialIterations"]}
    starts = [
        GaussianHMM(options["states"], random_state=seed, **settings).fit(samples, lengths)
        for seed in range(options["restarts"])
    ]
    best = max(starts, key=lambda start: start.monitor_.history[-1])
    # As many further iterations as the command took.
    best.set_params(init_params="", n_iter=max(1, summary["fit"]["iterations"] - options["trialIterations"]))
    best.monitor_.n_iter = best.n_iter
    best.fit(samples, lengths)
    return {"probabilities": best.predict_proba(samples, lengths), "path": best.predict(samples, lengths)}


def ssm():
    from statsmodels.tsa.statespace.dynamic_factor_mq import DynamicFactorMQ

    samples = components(read()[0])
    split = round(len(samples) * (1 - options["test"]))
    scores = []
    # Factors with two lags have twice as many states. Each gets as many iterations as the command took.
    for each in summary["fit"]["compared"]:
        model = DynamicFactorMQ(samples[:split], factor_orders=2, factor_multiplicities=each["states"] // 2, idiosyncratic_ar1=False)
        fit = model.fit(maxiter=each["iterations"], tolerance=0, llf_decrease_action="ignore")
        scores.append(fit.apply(samples[split:]).llf)
    return {"scores": scores}


warnings.filterwarnings("ignore")
try:
    arrays = {"connectivity": connectivity, "wavelet": wavelet, "states": states, "ssm": ssm}[command]()
    np.savez(f"{folder}/python.npz", **arrays)
    print("done")
except ImportError as error:
    print(error)
