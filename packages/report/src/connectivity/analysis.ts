import { runSteps } from "@sails/tensor";
import { renderPage } from "../page/page";
import { describeData } from "../prepare/data-summary";
import { defineAnalysis } from "../results/define";
import { analyzeSteps } from "./analyze";
import { checkSize } from "./fit";
import { linksSection, networkSection } from "./link-sections";
import { CONNECTIVITY_OPTIONS } from "./options";
import { modesSection, orderSection, spectraSection } from "./spectrum-sections";
import { study } from "./study";
import { tables } from "./tables";
import type { ConnectivityOptions, ConnectivityResult } from "./types";
import { windowsSection } from "./window-section";

const SECTIONS = [
  spectraSection,
  networkSection,
  linksSection,
  windowsSection,
  modesSection,
  orderSection,
];

/**
 * Fits `x(t) = Σ_k A_k x(t − k) + e(t)` to one recording, or to several as trials of one model, and
 * reports its spectra, modes and directed links. Links are robust Granger tests under control of
 * the false discovery rate (Benjamini and Hochberg 1995), with directions checked by time reversal.
 * Their frequency content is the generalized PDC (Baccalá et al. 2007), which does not depend on
 * the channels' units.
 */
export const connectivityAnalysis = defineAnalysis<ConnectivityOptions, ConnectivityResult>({
  name: "connectivity",
  title: "Connectivity",
  description: "Which channel drives which, and at what frequency, by an MVAR model",
  options: CONNECTIVITY_OPTIONS,
  examples: [
    "rest.edf --out results",
    "task.edf --channels C3,Cz,C4 --epochs T1 --epoch-window -1,3 --window 1 --out task",
  ],
  study,
  checkSize,
  analyze: (input, options) => runSteps(analyzeSteps(input, options)),
  analyzeSteps,
  tables,
  render: (result) =>
    renderPage({
      title: "Directed connectivity",
      subtitle: describeData(result.summary),
      summary: result.summary,
      sections: SECTIONS.map((make) => make(result)),
    }),
});
