import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

export const here = fileURLToPath(new URL("..", import.meta.url));

const executablePath =
  process.env.SAILS_CHROMIUM ??
  ["chromium", "chromium-browser", "google-chrome"]
    .flatMap((name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name)))
    .find(existsSync);
if (!executablePath && process.env.SAILS_REQUIRE_ALL)
  throw new Error("Install chromium, or give its path in SAILS_CHROMIUM.");

/** Declares the tests in `body(newPage)`; they are skipped where there is no Chromium. */
export function inChromium(body) {
  (executablePath ? describe : describe.skip)("in Chromium", () => {
    let browser;
    beforeAll(async () => {
      browser = await chromium.launch({ executablePath });
    });
    afterEach(() => Promise.all(browser.contexts().map((context) => context.close())));
    afterAll(() => browser.close());
    body(async (options) => {
      const page = await browser.newPage(options);
      page.setDefaultTimeout(60_000);
      return page;
    });
  });
}

/** A server of `files` by path, which lists what it was `asked` for. */
export async function serve(files, more = {}) {
  const asked = [];
  const server = createServer(({ url }, response) => {
    asked.push(url);
    const type = url.endsWith(".js") ? "text/javascript" : "text/html";
    const headers = { "Content-Type": type, "Access-Control-Allow-Origin": "*", ...more };
    response.writeHead(url in files ? 200 : 404, headers).end(files[url]);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const close = () => server.close().closeAllConnections();
  return { address: `http://127.0.0.1:${server.address().port}/`, asked, close };
}

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "sails-web-"));
  afterAll(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** The bytes of the file that `start` makes the page download. */
export async function downloaded(page, start) {
  const [download] = await Promise.all([page.waitForEvent("download"), start()]);
  return readFileSync(await download.path());
}

/** Writes a compressed HDF5 file of one array, and gives its path. */
export async function writeHdf5(folder, data, shape) {
  const h5 = await import("h5wasm/node");
  await h5.ready;
  const path = join(folder, "samples.h5");
  const file = new h5.File(path, "w");
  file.create_dataset({ name: "x", data, shape, chunks: [1, 100], compression: 4 });
  file.close();
  return path;
}
