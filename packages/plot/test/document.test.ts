import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom/worker";
import { detachedDocument } from "../src/figure/detached-document";
import { serialize } from "../src/figure/markup";

test("Plot draws the same into our small document as into a whole DOM", () => {
  const points = [
    [0, 1],
    [1, 3],
    [2, 2],
  ];
  const ends = { x1: "0", y1: "1", x2: "1", y2: "0" };
  const draw = (document) =>
    serialize(
      Plot.plot({
        document,
        figure: false,
        grid: true,
        marks: [
          Plot.frame(),
          Plot.areaY(points, { x: "0", y: "1", fillOpacity: 0.2 }),
          Plot.line(points, { clip: true, marker: "arrow" }),
          Plot.dot(points, { title: () => "a < b" }),
          Plot.text(points, { text: (_, i) => [0, "", "two\nlines"][i] }),
          Plot.arrow(points, { ...ends, bend: true }),
          Plot.link(points, ends),
          Plot.rect(points, ends),
          Plot.ruleX([1]),
        ],
      }),
    );
  // linkedom writes every element's name in lower case, which SVG does not allow.
  const expected = draw(parseHTML("<html></html>").document).replaceAll("clippath", "clipPath");
  const withoutHashes = (markup) => markup.replace(/\bf[0-9a-z]+-(\d)/g, "$1");
  expect(expected).toMatch(/<clipPath.*<marker.*<title>a &lt; b.*<tspan/);
  expect(withoutHashes(draw(detachedDocument()))).toBe(withoutHashes(expected));
});
