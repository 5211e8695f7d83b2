import { scalpPosition } from "@sails/plot";
import { neighborsOf } from "@sails/stats";

/** Which channels a cluster may join: those near each other on the scalp. Others stand alone. */
export const channelNeighbors = (channels: readonly string[]): number[][] =>
  // In a sparse montage the nearest electrodes can be far apart, so limit the distance to 0.75 head
  // radii: under four steps of the 10-10 system.
  neighborsOf(channels.map(scalpPosition)).map((near, i) =>
    near.filter((j) => distance(channels[i], channels[j]) <= 0.75),
  );

function distance(...names: [string, string]): number {
  const [a = [0, 0], b = [0, 0]] = names.map(scalpPosition);
  return Math.hypot(a[0] - b[0], a[1] - b[1]);
}
