import fc from "fast-check";
import { expectClose } from "./expectations.js";

/**
 * Asserts that live steps from `make` give `expected` however `rows` are cut, also into empty chunks, and
 * though each chunk goes to a new step that was restored from JSON. `items` turns an output into a list.
 */
export function expectAnyCutting(
  make,
  rows,
  items,
  expected,
  { tolerance = 1e-10, optionsAt } = {},
) {
  const { length } = rows[0];
  fc.assert(
    fc.property(fc.array(fc.nat(length), { maxLength: 6 }), fc.boolean(), (cuts, restores) => {
      const edges = [0, ...cuts.toSorted((a, b) => a - b), length, length];
      let live = make();
      const found = edges.slice(1).flatMap((end, i) => {
        if (restores) {
          const saved = JSON.stringify(live.save());
          (live = make()).restore(JSON.parse(saved));
        }
        return items(
          live.update(
            rows.map((row) => row.slice(edges[i], end)),
            optionsAt?.(edges[i], end),
          ),
        );
      });
      expectClose(found, expected, tolerance);
    }),
    { numRuns: 15, seed: 1 },
  );
}
