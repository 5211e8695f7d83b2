// `npm run web [-- --port N]`: serves the built page to this machine alone.
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { parseArgs } from "node:util";

const USUAL_PORT = 4173;
const file = join(import.meta.dirname, "../dist/index.html");

function fail(message) {
  console.error(message);
  process.exit(2);
}

function chosenPort() {
  try {
    const { port } = parseArgs({ options: { port: { type: "string" } } }).values;
    if (port === undefined) return undefined;
    if (/^\d+$/.test(port) && Number(port) < 2 ** 16) return Number(port);
    throw new Error(`The port must be a whole number up to 65535; got "${port}".`);
  } catch (error) {
    return fail(`${error.message}\nUsage: npm run web [-- --port N]`);
  }
}

const port = chosenPort();
if (!existsSync(file)) fail('The page is not built. Run "npx pnpm build" first.');

const server = createServer(({ url }, response) => {
  if (!/^\/(index\.html)?(\?|$)/.test(url)) return response.writeHead(404).end();
  response.writeHead(200, {
    "Content-Type": "text/html; charset=utf-8",
    // These two let the page share memory between threads.
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Embedder-Policy": "require-corp",
  });
  response.end(readFileSync(file));
});
server.on("error", ({ code, message }) => {
  if (code === "EADDRINUSE" && port === undefined) server.listen(0, "127.0.0.1");
  else fail(`Cannot serve the page (${message}). Choose another --port, or open ${file}.`);
});
server.on("listening", () => {
  console.log(`Open http://127.0.0.1:${server.address().port}/ in a browser. Ctrl+C stops.`);
  console.log(`The page is one file, and also works without a server: ${file}`);
});
server.listen(port ?? USUAL_PORT, "127.0.0.1");
