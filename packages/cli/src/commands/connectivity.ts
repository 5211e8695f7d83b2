import { analysisCommand } from "../frame/analysis-command";
import { flag } from "../frame/flags";
import { names, number } from "../frame/values";

export const connectivityCommand = analysisCommand({
  name: "connectivity",
  description: "fit an MVAR model; report its spectra, modes and directed links",
  analysis: (report) => report.connectivityAnalysis,
  flags: () => [
    flag("--order <n>", "the model's lags (default: chosen by the criterion)", number),
    flag("--max-order <n>", "the largest order to try (default: 20)", number),
    flag("--criterion <name>", "what chooses the order (default: aic)").choices([
      "aic",
      "bic",
      "hqc",
    ]),
    flag("--method <name>", "the estimator (default: ols)").choices([
      "ols",
      "vieira-morf",
      "yule-walker",
    ]),
    flag("--alpha <rate>", "the false discovery rate of the links (default: 0.05)", number),
    flag("--test <name>", "the test of links (default: robust)").choices(["robust", "f"]),
    flag("--skip-reversal", "do not check directions by time reversal"),
    flag("--reference <names>", '"average", channels such as M1,M2, or pairs such as F3-C3', names),
    flag("--line-frequency <hz>", "the mains' frequency (default: 50 or 60, as found)", number),
    flag("--keep-line-noise", "do not remove mains hum"),
    flag("--resample <hz>", "the rate to fit at (default: near 250, for rates above 400)", number),
    flag("--keep-sample-rate", "fit at the recording's own rate, however high"),
    flag("--keep-evoked", "do not subtract each condition's evoked response"),
    flag("--keep-offsets", "do not remove each trial's own offset"),
    flag("--band-pass", "filter to --band before the fit, which can make false links"),
    flag("--all-peaks", "also list peaks on hum, in stop bands and at the axis' ends"),
    flag("--max-frequency <hz>", "the highest frequency (default: Nyquist)", number),
    flag("--frequency-step <hz>", "the spacing of the frequencies", number),
    flag("--window <seconds>", "also fit sliding windows of this length", number),
    flag("--step <seconds>", "the step between windows (default: a quarter window)", number),
  ],
  examples: [
    "rest.edf --out results",
    "task.edf --channels C3,Cz,C4 --epochs T1 --epoch-window -1,3 --window 1 --out task",
  ],
});
