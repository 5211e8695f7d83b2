"""Writes digests.json: what MNE, SciPy, h5py and NumPy read from the public recordings.

Usage: python3 digests.py DATA_FOLDER
"""

import glob
import hashlib
import json
import os
import sys

import h5py
import mne
import numpy as np
import scipy.io

mne.set_log_level("error")
target = os.path.join(os.path.dirname(os.path.abspath(__file__)), "digests.json")
os.chdir(sys.argv[1])
digests = {}


def hashed(lines):
    return hashlib.sha256("\n".join(lines).encode()).hexdigest()[:12]


def add(path, tool, values, rate=None, names=None, events=None):
    """Two sums that change with any value, any order and any channel's scale."""
    values = np.asarray(values, float)
    rows = values.reshape(-1, values.shape[-1])
    scale = np.sqrt(np.mean(rows**2, axis=1))
    scale[scale == 0] = 1
    weights = np.cos(np.arange(rows.size)).reshape(rows.shape)
    sums = [np.sum(weights * rows / scale[:, None]), np.sum(np.log(scale))]
    digests[path] = dict(tool=tool, shape=values.shape, sums=sums, sampleRate=rate)
    if names is not None:
        digests[path]["channels"] = hashed([name.rstrip(". ") for name in names])
    if events is not None:
        digests[path]["events"] = [len(events), hashed(sorted(events))]


def events_of(raw):
    rate, notes = raw.info["sfreq"], raw.annotations
    lengths = np.nan_to_num(notes.duration)
    events = [
        f"{label} {round(1e4 * (onset - raw.first_time))} {round(1e4 * length)}"
        for label, onset, length in zip(notes.description, notes.onset, lengths)
    ]
    for pick in mne.pick_types(raw.info, stim=True):
        found = mne.find_events(raw, raw.ch_names[pick], consecutive=True, shortest_event=1)
        events += [f"{code} {at - raw.first_samp}" for at, _, code in found]
    return events


def add_raw(path, raw, named=True):
    picks = [i for i, kind in enumerate(raw.get_channel_types()) if kind != "stim"]
    names = [raw.ch_names[i] for i in picks] if named else None
    add(path, "MNE", raw.get_data(picks), raw.info["sfreq"], names, events_of(raw))


for path in ["eeg/S003R03.edf"] + [
    f"formats/edf/{name}"
    for name in ["duplicate_channel_labels.edf", "subsecond_starttime.edf"]
    + ["test_utf8_annotations.edf", "test.bdf"]
]:
    add_raw(path, mne.io.read_raw(path))
for path in sorted(glob.glob("formats/brainvision/*.vhdr") + glob.glob("formats/fif/*")):
    add_raw(path, mne.io.read_raw(path))
for name in ["eeglab_data", "test_raw_2021"]:
    path = f"formats/eeglab/{name}.set"
    add_raw(path, mne.io.read_raw(path), named=name == "eeglab_data")

# MNE joins records across gaps and resamples, so it gives the joined values, and one rate at a time.
path = "formats/edf/edfPlusD.edf"
raw = mne.io.read_raw(path)
add(path, "MNE", raw.get_data(), raw.info["sfreq"], raw.ch_names)
path = "formats/edf/test_uneven_samp.edf"
first, second = mne.io.read_raw(path).ch_names
for key, other in [(path, second), (f"{path}#{second}", first)]:
    raw = mne.io.read_raw_edf(path, exclude=[other])
    add(key, "MNE", raw.get_data(), raw.info["sfreq"], raw.ch_names)
path = "formats/edf/SC4001EC-Hypnogram.edf"
stages = [
    f"{each['description']} {round(1e4 * each['onset'])} {round(1e4 * each['duration'])}"
    for each in mne.read_annotations(path)
]
digests[path] = dict(tool="MNE", events=[len(stages), hashed(sorted(stages))])


def text(file, reference):
    item = file[reference]
    if item.attrs["MATLAB_class"] == b"char":
        return "".join(map(chr, item[()].ravel()))
    return f"{item[0, 0]:g}"


path = "formats/eeglab/test_raw_hdf5.set"
with h5py.File(path) as file:
    eeg, rate = file["EEG"], file["EEG/srate"][0, 0]
    events = [
        f"{text(file, kind)} {round(1e4 * (file[at][0, 0] - 1) / rate)} 0"
        for kind, at in zip(eeg["event/type"][:, 0], eeg["event/latency"][:, 0])
    ]
    names = [text(file, each) for each in eeg["chanlocs/labels"][:, 0]]
    add(path, "h5py", 1e-6 * eeg["data"][()].T.astype(float), rate, names, events)
path = "formats/mat/fieldtrip_CNT_epoched_v73.mat"
with h5py.File(path) as file:
    trials = [file[each][()].T for each in file["data/trial"][:, 0]]
    names = [text(file, each) for each in file["data/label"][0]]
    add(path, "h5py", trials, file["data/fsample"][0, 0], names)
path = "formats/mat/testhdf5_7.4_GLNX86.mat"
add(path, "h5py", h5py.File(path)["testdouble"][()].T)
path = "formats/mat/fieldtrip_CNT_epoched_v7.mat"
data = scipy.io.loadmat(path, simplify_cells=True)["data"]
add(path, "SciPy", list(data["trial"]), data["fsample"], data["label"])
for path in sorted(glob.glob("formats/mat/test*matrix*") + glob.glob("f*/**/*_*[bI].mat", recursive=True)):
    add(path, "SciPy", scipy.io.loadmat(path)[scipy.io.whosmat(path)[0][0]])

for path in sorted(glob.glob("formats/npy/*.npy")):
    values = np.load(path)
    add(path, "NumPy", values.reshape(1, -1) if "sine" in path else values)
path = "formats/npy/derived_compressed.npz"
arrays = sorted(np.load(path).values(), key=np.size)
add(path, "NumPy", arrays[2], float(arrays[0]), arrays[1])

for path, skip, delimiter, columns, rate in [
    ("formats/text/OpenBCI_GUI-v6-blinks-jawClench-alpha.txt", 4, ",", range(1, 9), 250),
    ("formats/text/eeg-eye-state.csv", 0, ",", range(14), None),
    ("formats/text/muselsl_ssvep_2017-09-14-21.20.04.csv", 0, ",", range(1, 6), 256),
    ("fmri/fmri_timeseries.csv", 0, ",", range(31), None),
    ("series/macrodata.csv", 0, ",", range(2, 14), None),
    ("series/nile.csv", 0, ",", [1], None),
    ("series/e1.dat", 6, None, range(3), None),
]:
    header = open(path).read().splitlines()[skip].split(delimiter)
    load = lambda some: np.loadtxt(path, skiprows=skip + 1, delimiter=delimiter, usecols=some, ndmin=2).T
    events = None
    if header[-1] in ["class", "Marker0"]:
        codes = load([-1])[0].astype(int)
        events = [f"{codes[at]} {at}" for at in np.flatnonzero(np.diff(codes, prepend=0)) if codes[at]]
    add(path, "NumPy", load(columns), rate, [header[i].strip(' "') for i in columns], events)

cells = scipy.io.loadmat("spikes/spikes.mat")["spikes"]
tetrodes = [each for each in cells[0, 0][0, 0].ravel() if each.size]
units = [unit["time"][0, 0] for each in tetrodes for unit in each.ravel() if unit.size]
add("spikes/spikes.mat", "SciPy", np.concatenate([each.ravel() for each in units])[None])

with open(target, "w") as file:
    json.dump(digests, file)
