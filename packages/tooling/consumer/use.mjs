// What a test or a page of someone's project does. check-install.js runs it under their tools.
export async function use({ io, plot, report, sim, wavelet }) {
  const { signal } = sim.simulateMvar(sim.baccala2001Fig2(), { samples: 2000, seed: 1 });
  const recording = await io.readRecording(io.encodeNpz({ signal, sampleRate: 80 }));
  const table = await io.readRecording(
    Uint8Array.from("a,b\n1,2\n3,5\n4,1\n", (c) => c.charCodeAt(0)),
    { name: "a.csv" },
  );
  const { summary } = await report.connectivityAnalysis.analyze([recording], {
    order: 3,
    intervals: false,
  });
  return {
    shape: wavelet.morlet(signal, { sampleRate: 80, frequencies: [10] }).shape.join(),
    channels: table.channels.join(),
    linked: summary.edges.length >= 5,
    drawn: plot
      .plotMatrix([
        [1, 2],
        [3, 4],
      ])
      .startsWith("<svg"),
  };
}
