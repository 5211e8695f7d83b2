import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { downloaded, here, serve } from "./browser";

const built = join(here, "dist/index.html");

/** Runs before each worker's script. It tells the page of every job that comes back from another worker, and of failures. */
function inWorker({ cores, fault }) {
  Object.defineProperty(navigator, "hardwareConcurrency", { value: cores });
  // Every job seems long, so that what is shared does not depend on the machine.
  let now = 0;
  performance.now = () => (now += 10_000);
  if (globalThis.name && fault === "crash") {
    globalThis.addEventListener("message", (event) => {
      if (event.data.index !== 1) return;
      event.stopImmediatePropagation();
      throw new Error("A crash.");
    });
  }
  globalThis.Worker = class extends globalThis.Worker {
    constructor(address, options) {
      // The page's policy allows only blob addresses.
      super(fault === "forbidden" ? "data:text/javascript," : address, options);
      this.addEventListener("message", ({ data }) => {
        if (data?.output !== undefined) globalThis.postMessage({ job: this.job });
      });
      this.addEventListener("error", () => globalThis.postMessage({ job: "failed" }));
    }
    postMessage(request) {
      this.job = request.name ?? this.job;
      super.postMessage(request);
    }
  };
}

function inPage(prelude) {
  const { blob } = Response.prototype;
  Response.prototype.blob = async function () {
    const script = await blob.call(this);
    return new Blob([prelude, script], { type: script.type });
  };
  globalThis.jobs = new Set();
  globalThis.Worker = class extends globalThis.Worker {
    constructor(address) {
      super(address);
      this.addEventListener("message", ({ data }) => data.job && globalThis.jobs.add(data.job));
    }
  };
}

/** Declared from the page's tests, so that Chromium starts once. */
export function testWorkers(newPage) {
  async function open(settings, address = pathToFileURL(built).href) {
    const page = await newPage();
    await page.addInitScript(inPage, `(${inWorker})(${JSON.stringify(settings)});`);
    await page.goto(address);
    expect(await page.evaluate("crossOriginIsolated")).toBe(false);
    return page;
  }

  async function start(page, simulation, fields = {}) {
    await page.getByRole("button", { name: simulation, exact: true }).click();
    await page.getByText("at 80 Hz").first().waitFor();
    for (const [name, value] of Object.entries(fields)) {
      const field = page.getByRole("textbox", { name, exact: true });
      if (!(await field.isVisible()))
        await page.getByText("More options").filter({ visible: true }).click();
      await field.fill(value);
    }
    await page.click("#run");
  }

  /** The jobs that other workers did, and a digest of the results. */
  async function analyze(page, ...choice) {
    await start(page, ...choice);
    await page.locator("#cancel").waitFor({ state: "hidden" });
    expect(await page.textContent("#run-problem")).toBe("");
    const hash = createHash("sha256");
    for (const name of ["results.npz", "summary.json"])
      hash.update(await downloaded(page, () => page.getByRole("link", { name }).click()));
    return { jobs: await page.evaluate("[...jobs].sort()"), digest: hash.digest("hex") };
  }

  test.each([
    ["Bursts", {}, ["fitSurrogate", "gatedSpectrum", "tryStart"]],
    ["Two rhythms", {}, ["dimensionJob"]],
    ["A network", { "Sliding window (s)": "4", "Window step (s)": "0.025" }, ["windowsJob"]],
  ])(
    "opened as a file, %s shares jobs and gives the bytes of one thread",
    async (name, fields, jobs) => {
      const alone = await analyze(await open({ cores: 1 }), name, fields);
      expect(alone.jobs).toEqual([]);
      expect(await analyze(await open({ cores: 3 }), name, fields)).toEqual({ ...alone, jobs });
    },
  );

  test("on a plain server, workers that crash or are forbidden change nothing", async () => {
    const server = await serve({ "/": readFileSync(built) });
    try {
      const run = async (settings) => analyze(await open(settings, server.address), "Two rhythms");
      const { digest } = await run({ cores: 1 });
      // Who does the job after the crash depends on when the other worker is ready.
      const jobs = expect.arrayContaining(["failed"]);
      expect(await run({ cores: 2, fault: "crash" })).toEqual({ digest, jobs });
      expect(await run({ cores: 2, fault: "forbidden" })).toEqual({ digest, jobs: ["failed"] });
    } finally {
      server.close();
    }
  });

  test("shared jobs show their progress, and Cancel ends all their workers", async () => {
    const page = await open({ cores: 3 });
    const session = await page.context().newCDPSession(page);
    async function running() {
      const { targetInfos } = await session.send("Target.getTargets");
      return targetInfos.filter(({ title }) => title === "sails-jobs").length;
    }
    await start(page, "Bursts", { Restarts: "5000" });
    await page.waitForFunction(() => globalThis.jobs.has("tryStart"));
    const bar = page.locator("progress[value]");
    const before = await bar.getAttribute("value");
    await page.locator(`progress[value]:not([value="${before}"])`).waitFor();
    expect(await page.textContent("#status")).toMatch(/^Trying starts/);
    while ((await running()) < 3) await page.waitForTimeout(50);
    await page.click("#cancel");
    while ((await running()) > 0) await page.waitForTimeout(50);
    expect(await page.textContent("#status")).toBe("Canceled.");
  });
}
