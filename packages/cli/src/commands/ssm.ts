import { analysisCommand } from "../frame/analysis-command";
import { flag } from "../frame/flags";
import { withModelFile } from "../frame/model-flag";
import { number, numbers } from "../frame/values";

export const ssmCommand = analysisCommand({
  name: "ssm",
  description: "fit a linear state-space model; report its poles, its fit and its latent states",
  analysis: (report) => report.ssmAnalysis,
  flags: () => [
    flag(
      "--states <n,...>",
      "latent dimensions to compare on held-out data (default: 2,4,8,16,24)",
      numbers,
    ),
    flag("--test <share>", "the share of the data to hold out (default: 0.2)", number),
    flag(
      "--components <n>",
      "principal components to model (default: up to half the states, or 8)",
      number,
    ),
    flag("--projection <how>", "model principal components, or the channels themselves").choices([
      "pca",
      "none",
    ]),
    flag(
      "--splines <n>",
      "input time courses for each kind of epoch (default: 10 with --epochs)",
      number,
    ),
    flag("--diagonal", "uncorrelated observation noise"),
    flag(
      "--horizon <n>",
      "samples of past and future that the start compares (default: up to 16)",
      number,
    ),
    flag("--weighting <how>", "the subspace method of the start (default: cva)").choices([
      "cva",
      "n4sid",
      "moesp",
    ]),
    flag("--regularization <samples>", "the weight of the priors (default: 1e-6)", number),
    flag(
      "--max-iterations <n>",
      "the most EM iterations for each dimension (default: 100)",
      number,
    ),
    flag(
      "--tolerance <nats>",
      "stop when an iteration gains less for each value (default: 1e-5)",
      number,
    ),
    flag("--model <file>", "apply a saved model.npz in place of fitting"),
  ],
  options: withModelFile,
  examples: [
    "task.edf --epochs T1,T2 --states 8,16,32 --out results",
    "new.edf --model results/model.npz --out applied",
    "bold.mat --sample-rate 0.5 --components 10 --states 4,8 --out bold",
  ],
});
