import { analysisCommand } from "../frame/analysis-command";
import { flag } from "../frame/flags";
import { number, numbers, range } from "../frame/values";

export const waveletCommand = analysisCommand({
  name: "wavelet",
  description: "map power over time and frequency, along a recording or around its events",
  analysis: (report) => report.waveletAnalysis,
  flags: () => [
    flag("--min-frequency <hz>", "the lowest frequency (default: suits the data)", number),
    flag("--max-frequency <hz>", "the highest frequency (default: up to 100)", number),
    flag("--frequency-step <hz>", "space the frequencies evenly (default: about 7% apart)", number),
    flag("--frequencies <list>", "just these frequencies, such as 6,10,20", numbers),
    flag("--cycles <n>", "each wavelet's cycles, or one for each frequency (default: 5)", numbers),
    flag("--normalization <name>", "the wavelets' scale (default: amplitude)").choices([
      "amplitude",
      "energy",
      "tallon",
      "none",
    ]),
    flag("--decimation <n>", "the samples in one time step of the result", number),
    flag("--baseline <start,end>", "the seconds to compare with (default: all before 0)", range),
  ],
  examples: [
    "rest.edf --channels O1,Oz,O2 --out results",
    "task.edf --epochs T1,T2 --epoch-window -1.5,4 --baseline -1,-0.2 --out task",
  ],
});
