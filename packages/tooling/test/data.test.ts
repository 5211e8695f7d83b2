import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { root } from "../scripts/workspace.js";

const node = (argv, env) =>
  new Promise((resolve) => {
    execFile(
      process.execPath,
      argv,
      { env, cwd: join(root, "packages/tooling") },
      (error, stdout, stderr) => resolve({ code: error?.code ?? 0, stdout, stderr }),
    );
  });

test("pnpm data keeps a file only if it has the manifest's checksum", async () => {
  const folder = mkdtempSync(join(tmpdir(), "sails-data-"));
  const server = createServer((request, response) => response.end(request.url));
  await new Promise((done) => server.listen(0, "127.0.0.1", done));
  try {
    const digest = createHash("sha256").update("/good").digest("hex");
    const rows = ["good", "changed"].map(
      (name) => `set/${name}\t${digest}\thttp://127.0.0.1:${server.address().port}/${name}`,
    );
    const manifest = join(folder, "manifest.tsv");
    writeFileSync(manifest, ["path\tsha256\turl", ...rows].join("\n"));
    const { code, stderr } = await node(["scripts/data.js", manifest], { SAILS_DATA: folder });
    expect([code, stderr]).toEqual([
      1,
      expect.stringMatching(/^set.changed: .* another checksum\n$/),
    ]);
    expect(readdirSync(join(folder, "set"))).toEqual(["good"]);
    expect(readFileSync(join(folder, "set/good"), "utf8")).toBe("/good");
  } finally {
    server.close();
    rmSync(folder, { recursive: true });
  }
});

test.each([
  [{ SAILS_DATA: "absent" }, false],
  [{ SAILS_DATA: "absent", SAILS_REQUIRE_ALL: "1" }, true],
  [{ SAILS_DATA: "none", SAILS_REQUIRE_ALL: "1" }, false],
])("with %j, whether tests of absent recordings run and so fail: %s", async (env, expected) => {
  const { stdout } = await node(
    ["-e", 'import("./scripts/workspace.js").then((found) => console.log(found.needsData))'],
    env,
  );
  expect(stdout.trim()).toBe(String(expected));
});
