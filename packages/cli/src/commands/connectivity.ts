import { analysisCommand } from "../frame/analysis-command";
import { flag } from "../frame/flags";
import { number } from "../frame/values";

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
