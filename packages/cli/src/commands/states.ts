import { analysisCommand } from "../frame/analysis-command";
import { flag } from "../frame/flags";
import { withModelFile } from "../frame/model-flag";
import { number, numbers } from "../frame/values";

export const statesCommand = analysisCommand({
  name: "states",
  description: "fit a hidden Markov model; report its states, their timing and their spectra",
  analysis: (report) => report.statesAnalysis,
  flags: () => [
    flag("--states <n,...>", "how many states; several are compared by BIC (default: 6)", numbers),
    flag(
      "--embeddings <n>",
      "time delays, odd; 1 for none (default: 60 ms, from 30 Hz up)",
      number,
    ),
    flag("--components <n>", "principal components to keep (default: up to 80)", number),
    flag("--scaling <how>", "scale all alike, also remove own means, or standardize each").choices([
      "together",
      "offsets",
      "each",
    ]),
    flag("--emission <kind>", "the kind of state (default: gaussian)").choices([
      "gaussian",
      "autoregressive",
      "poisson",
    ]),
    flag("--means <how>", "the states' means (default: zero when embedding)").choices([
      "zero",
      "learned",
    ]),
    flag("--diagonal", "uncorrelated channels or components within a state"),
    flag("--order <n>", "the lags of autoregressive states (default: 3)", number),
    flag("--restarts <n>", "random starts (default: 5)", number),
    flag("--trial-iterations <n>", "the iterations that each start gets (default: 15)", number),
    flag("--max-iterations <n>", "the most iterations of the best start (default: 300)", number),
    flag("--coherence", "also save each state's coherence"),
    flag("--model <file>", "apply a saved model.npz in place of fitting"),
  ],
  options: withModelFile,
  examples: [
    "open.edf closed.edf --states 6 --out results",
    "new.edf --model results/model.npz --out applied",
    "open.edf closed.edf --states 4,6,8 --band 2,30 --out compared",
    "sub-*.mat --sample-rate 0.5 --scaling each --diagonal --out bold",
  ],
});
