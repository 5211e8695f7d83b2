import { mkdirSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { browserCommand } from "../src/commands/view";
import { serveFiles } from "../src/view/server";
import { writeNetwork } from "./batch/study";
import { run, scratchFolder } from "./helpers";

const folder = scratchFolder();

test("the server gives its own files, to its own host, under its own path", async () => {
  const path = join(folder, 'a"<b>.txt');
  writeFileSync(path, "samples");
  const { server, address } = await serveFiles([path], 0);
  const { port, pathname } = new URL(address);
  const ask = (tail, options) =>
    new Promise((resolve) => {
      request({ host: "127.0.0.1", port, path: tail, ...options }, async (response) =>
        resolve({
          status: response.statusCode,
          headers: response.headers,
          text: (await response.toArray()).join(""),
        }),
      ).end();
    });
  try {
    expect([server.address().address, pathname]).toEqual([
      "127.0.0.1",
      expect.stringMatching(/^\/[\da-f]{32}\/$/),
    ]);
    const page = await ask(pathname);
    expect(page.headers).toMatchObject({
      "cross-origin-opener-policy": "same-origin",
      "cross-origin-embedder-policy": "require-corp",
    });
    expect(page.text).toContain('name="sails-files" content="%5B%22a%5C%22%3Cb%3E.txt%22%5D"');
    expect((await ask(`${pathname}file/0`)).text).toBe("samples");
    const refused = [
      ask("/"),
      ask(`/${"0".repeat(32)}/file/0`),
      ask(`${pathname}file/1`),
      ask(`${pathname}file/../a`),
      ask(pathname, { headers: { Host: `example.test:${port}` } }),
      ask(pathname, { method: "POST" }),
    ];
    expect((await Promise.all(refused)).map(({ status }) => status)).toEqual([
      404, 404, 404, 404, 403, 405,
    ]);
  } finally {
    server.close().closeAllConnections();
  }
});

test.each([
  [{ BROWSER: "none", DISPLAY: ":0" }, "linux", undefined],
  [{ SSH_CONNECTION: "a b" }, "darwin", undefined],
  [{}, "linux", undefined],
  [{ DISPLAY: ":0" }, "linux", "xdg-open"],
])("the browser for %j on %s is %s", (environment, platform, command) => {
  expect(browserCommand(environment, platform)).toBe(command);
});

test("what cannot be viewed is named", async () => {
  mkdirSync(join(folder, "empty"));
  expect((await run("view", join(folder, "empty"))).stderr).toMatch(/holds no results/);
  expect((await run("view", join(folder, "absent.edf"))).stderr).toMatch(/does not exist/);
});

test("commands expand the patterns that a shell has left", async () => {
  for (const seed of [10, 2]) writeNetwork(join(folder, `run${seed}.npz`), seed);
  const { stdout } = await run(
    "spectrum",
    join(folder, "run*.npz"),
    "--out",
    join(folder, "out"),
    "--json",
  );
  expect(JSON.parse(stdout).inputs).toEqual(["run2.npz", "run10.npz"]);
  expect(JSON.parse((await run("info", join(folder, "run*.npz"), "--json")).stdout)).toHaveLength(
    2,
  );
  expect((await run("info", join(folder, "*.edf"))).stderr).toMatch(/No file matches/);
});
