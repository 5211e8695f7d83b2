import { inflateSync, crc32 } from "node:zlib";
import { DOMParser } from "linkedom/worker";

/** The elements of a figure that match a CSS selector. */
export function select(svg, selector) {
  return [...new DOMParser().parseFromString(svg, "image/svg+xml").querySelectorAll(selector)];
}

export const texts = (svg) => select(svg, "text").map((node) => node.textContent);

export const numberOf = (node, name) => Number(node.getAttribute(name));

/** The points of a path of straight lines, one list for each unbroken run. */
export function runsOf(path) {
  const runs = path.getAttribute("d").replaceAll("Z", "").split("M").slice(1);
  return runs.map((run) => run.split("L").map((point) => point.split(",").map(Number)));
}

/** The area inside the axes of a figure with one panel. */
export function frameOf(svg) {
  const [frame] = select(svg, '[aria-label="frame"]');
  const [x, y, width, height] = ["x", "y", "width", "height"].map((name) => numberOf(frame, name));
  return { x, y, width, height };
}

/** Decodes an embedded PNG with Node's zlib, checking each chunk's checksum. */
export function pixelsOf(image) {
  const file = Buffer.from(image.getAttribute("href").split(",")[1], "base64");
  expect(file.subarray(0, 8).toString("hex")).toBe("89504e470d0a1a0a");
  const chunks = {};
  for (let at = 8; at < file.length; at += 12 + file.readUInt32BE(at)) {
    const body = file.subarray(at + 4, at + 8 + file.readUInt32BE(at));
    expect(file.readUInt32BE(at + 4 + body.length)).toBe(crc32(body));
    chunks[body.subarray(0, 4).toString()] = body.subarray(4);
  }
  const [width, height] = [0, 4].map((at) => chunks.IHDR.readUInt32BE(at));
  const rows = inflateSync(chunks.IDAT);
  expect(rows.length).toBe(height * (width + 1));
  return { width, height, level: (x, y) => rows[y * (width + 1) + 1 + x] };
}

export const list = (length, value) => Array.from({ length }, (_, i) => value(i));
