// Serves the page and some files to a browser on this machine, and to nothing else.
import { randomBytes, timingSafeEqual } from "node:crypto";
import fs from "node:fs";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { basename, dirname, join } from "node:path";
import { pipeline } from "node:stream/promises";
import { optionError } from "@sails/tensor";
import { programPath } from "../batch/program";

const HEADERS = {
  // These two let the page share memory between threads.
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Embedder-Policy": "require-corp",
  "Cross-Origin-Resource-Policy": "same-origin",
  "Content-Security-Policy": "frame-ancestors 'none'",
  "Referrer-Policy": "no-referrer",
  "X-Content-Type-Options": "nosniff",
  "Cache-Control": "no-store",
};

/**
 * The page, with the files' names in a meta tag, and a content security policy that lets it fetch
 * them.
 */
function pageFor(paths: readonly string[]): string {
  const names = encodeURIComponent(JSON.stringify(paths.map((path) => basename(path))));
  return fs
    .readFileSync(join(dirname(programPath()), "page.html"), "utf8")
    .replace("default-src 'none'", "default-src 'none'; connect-src 'self'")
    .replace("<title>", () => `<meta name="sails-files" content="${names}" /><title>`);
}

function isSame(given: string, wanted: string): boolean {
  const [a, b] = [Buffer.from(given), Buffer.from(wanted)];
  return a.length === b.length && timingSafeEqual(a, b);
}

/** Listens on loopback. A file is asked for by its number, so no request can name a path. */
export async function serveFiles(
  paths: readonly string[],
  port: number,
): Promise<{ server: Server; address: string }> {
  const [secret, page] = [randomBytes(16).toString("hex"), pageFor(paths)];
  let host = "";

  async function answer(
    { method, url = "", headers }: IncomingMessage,
    response: ServerResponse,
  ): Promise<void> {
    const begin = (status: number, type = "text/plain"): ServerResponse =>
      response.writeHead(status, { ...HEADERS, "Content-Type": type });
    const [, given = "", rest = ""] = /^\/([^/?]*)\/([^?]*)/.exec(url) ?? [];
    const path = /^file\/\d+$/.test(rest) ? paths.at(Number(rest.slice(5))) : undefined;
    // The check of Host stops DNS rebinding, in which another site points its name at this machine.
    if (headers.host !== host) begin(403).end();
    else if (method !== "GET") begin(405).end();
    else if (!isSame(given, secret)) begin(404).end();
    else if (rest === "") begin(200, "text/html; charset=utf-8").end(page);
    else if (path === undefined || !fs.existsSync(path)) begin(404).end();
    else await pipeline(fs.createReadStream(path), begin(200, "application/octet-stream"));
  }

  const server = createServer((request, response) => {
    answer(request, response).catch(() => response.destroy());
  });
  await new Promise<void>((resolve, reject) => {
    server.once("error", ({ message }) => {
      reject(optionError("port", "VALUE", `Cannot listen (${message}). Choose another \`port\`.`));
    });
    server.listen(port, "127.0.0.1", resolve);
  });
  host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  return { server, address: `http://${host}/${secret}/` };
}
