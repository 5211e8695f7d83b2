import { checkAnalysis } from "./check/analysis";
import { connectivityAnalysis } from "./connectivity/analysis";
import type { AnyAnalysis } from "./results/define";
import { spectrumAnalysis } from "./spectrum/analysis";
import { ssmAnalysis } from "./ssm/analysis";
import { statesAnalysis } from "./states/analysis";
import { synchronyAnalysis } from "./synchrony/analysis";
import { waveletAnalysis } from "./wavelet/analysis";

/** Every analysis, in the order of the help. The command, `batch`, the page and the manual read this list. */
export const analyses: readonly AnyAnalysis[] = [
  connectivityAnalysis,
  spectrumAnalysis,
  synchronyAnalysis,
  waveletAnalysis,
  statesAnalysis,
  ssmAnalysis,
  checkAnalysis,
];
