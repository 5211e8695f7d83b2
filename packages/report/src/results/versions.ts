import hmm from "@sails/hmm/package.json" with { type: "json" };
import io from "@sails/io/package.json" with { type: "json" };
import metrics from "@sails/metrics/package.json" with { type: "json" };
import mvar from "@sails/mvar/package.json" with { type: "json" };
import plot from "@sails/plot/package.json" with { type: "json" };
import signal from "@sails/signal/package.json" with { type: "json" };
import ssm from "@sails/ssm/package.json" with { type: "json" };
import ssmDiagnostics from "@sails/ssm-diagnostics/package.json" with { type: "json" };
import stats from "@sails/stats/package.json" with { type: "json" };
import tensor from "@sails/tensor/package.json" with { type: "json" };
import wavelet from "@sails/wavelet/package.json" with { type: "json" };
import report from "../../package.json" with { type: "json" };

/** The installed version of each package that an analysis may run, by its name. */
export function packageVersions(): Record<string, string> {
  const manifests = [
    tensor,
    stats,
    signal,
    mvar,
    wavelet,
    hmm,
    ssm,
    ssmDiagnostics,
    io,
    metrics,
    plot,
    report,
  ];
  return Object.fromEntries(manifests.map(({ name, version }) => [name, version]));
}
