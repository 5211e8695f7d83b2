import { checkAnalysis } from "./check/analysis";
import { connectivityAnalysis } from "./connectivity/analysis";
import type { AnyAnalysis } from "./results/define";
import { ssmAnalysis } from "./ssm/analysis";
import { statesAnalysis } from "./states/analysis";
import { waveletAnalysis } from "./wavelet/analysis";

/** Every analysis, in the order of the help. The command, `batch`, the page and the manual read this list. */
export const analyses: readonly AnyAnalysis[] = [
  connectivityAnalysis,
  waveletAnalysis,
  statesAnalysis,
  ssmAnalysis,
  checkAnalysis,
];
