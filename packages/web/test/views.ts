import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { decodeNpz, readRecording } from "@sails/io";
import { dataPath, expectClose, testWithData } from "@sails/tooling/testing";
import { downloaded, here, scratchFolder, serve } from "./browser";

const bin = join(here, "../cli/dist/bin.js");
const axe = readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");
const button = (page, name) => page.getByRole("button", { name, exact: true });
const tab = (page, name) => page.getByRole("tab", { name }).click();
const says = (page, id, text) => page.locator(`#${id}`).filter({ hasText: text }).waitFor();
const save = (page, name) => downloaded(page, () => button(page, `Save ${name}`).click());
const tableOf = (bytes) =>
  String(bytes)
    .trim()
    .split("\n")
    .map((line) => line.split(","));

async function expectAccessible(page, name) {
  await page.evaluate(axe);
  const { violations } = await page.evaluate("axe.run({ exclude: ['iframe'] })");
  expect(
    violations
      .filter(({ impact }) => ["serious", "critical"].includes(impact))
      .map(({ id, nodes }) => [id, nodes[0].html]),
  ).toEqual([]);
  expect(await page.evaluate("document.documentElement.scrollWidth")).toBeLessThanOrEqual(
    page.viewportSize().width,
  );
  expect(await page.textContent("#view-problem")).toBe("");
  if (process.env.SAILS_SCREENSHOTS)
    await page.screenshot({
      path: join(process.env.SAILS_SCREENSHOTS, `${name}.png`),
      fullPage: true,
    });
}

/** Declared from the page's tests, so that Chromium starts once. */
export function testViews(newPage) {
  const folder = scratchFolder();
  const sails = (...words) =>
    execFileSync(process.execPath, [bin, ...words], { cwd: folder, stdio: "pipe" });
  const file = join(folder, "S003R03.edf");

  testWithData(
    "from the built file: traces, marks, epochs and results that go out of date",
    async () => {
      copyFileSync(dataPath("eeg/S003R03.edf"), file);
      const page = await newPage({ viewport: { width: 1400, height: 950 } });
      await page.goto(pathToFileURL(join(here, "dist/index.html")).href);
      await page.setInputFiles("#files", file);
      await says(page, "trace-status", "0.0–10.0 s, channels 1–20 of 64. As recorded");
      const area = page.locator("#trace-plot");
      for (const key of ["ArrowRight", "+", "+", "PageDown"]) await area.press(key);
      await says(page, "trace-status", "8.8–11.3 s, channels 21–40");
      const [heading, ...rows] = tableOf(await save(page, "the traces as CSV"));
      const { signal, channels } = await readRecording(file, { start: 8.75, end: 11.25 });
      const changes = (values) => values.map((value) => value - values[0]);
      expect(heading[1]).toBe(channels[20]);
      expectClose(
        changes(rows.slice(0, -1).map((row) => Number(row[1]))),
        changes(signal.toArray()[20]),
      );

      const { x, y, width } = await area.boundingBox();
      async function drag(from, to) {
        await page.mouse.move(x + from * width, y + 100);
        await page.mouse.down();
        await page.mouse.move(x + to * width, y + 100, { steps: 2 });
        await page.mouse.up();
      }
      await drag(0.7, 0.3);
      await says(page, "trace-status", /^9\.8–12\.3 s/);
      await page.mouse.wheel(0, -2000);
      await says(page, "trace-status", "channels 1–20");
      await page.mouse.move(x + 0.5 * width, y + 90);
      await says(page, "trace-readout", /^1\d\.\d+ s · \w+: -?[\d.]+ µV · T\d/);
      await page.getByLabel("Drag to mark").check();
      await drag(0.2, 0.6);
      await button(page, `Mark ${channels[1]} as bad`).click();
      await page.getByText("Epochs, filter and artifacts").click();
      await page.getByRole("textbox", { name: "Band (Hz)" }).fill("1,30");
      await page.getByLabel("Prepared").check();
      for (const key of ["-", "-"]) await area.press(key);
      await says(page, "trace-status", "filtered to 1–30 Hz");
      await expectAccessible(page, "traces");

      await page.getByRole("checkbox", { name: /^T1 \(\d+\)/ }).check();
      await page.getByRole("radio", { name: /^Spectr/ }).check();
      await button(page, "Analyze").click();
      await says(page, "status", "Done");
      writeFileSync(
        join(folder, "marks.json"),
        await downloaded(page, () => page.getByRole("link", { name: "marks.json" }).click()),
      );
      const command = await page.textContent("#command");
      expect(command).toMatch(/--marks marks.json.*--epochs T1/);
      const theirs = JSON.parse(sails(...command.split(" ").slice(1), "--force", "--json"));
      const ours = JSON.parse(
        await downloaded(page, () => page.getByRole("link", { name: "summary.json" }).click()),
      );
      expect([ours.findings, ours.recordings, ours.channels.length]).toEqual([
        theirs.findings,
        theirs.recordings,
        63,
      ]);
      expect(ours.notes.join()).toMatch(/Left out 1(\.0\d*)? s that is marked/);
      await page.getByText("Save a figure or its numbers").click();
      expect(String(await save(page, "the figure as SVG"))).toMatch(/^<svg[^]*Frequency/);
      await page.getByLabel("Array", { exact: true }).selectOption("bandPower");
      expect(tableOf(await save(page, "the array as CSV"))[1].slice(0, 2)).toEqual([
        "delta",
        channels[0],
      ]);
      await expectAccessible(page, "report");
      await tab(page, "Explore");
      await says(page, "explore-value", "95% interval");
      await expectAccessible(page, "channels");

      expect(await page.isVisible("#outdated")).toBe(false);
      await tab(page, "Traces");
      await button(page, `Remove the mark on ${channels[1]}`).click();
      expect(await page.isVisible("#outdated")).toBe(true);
      await page.getByLabel("Load marks").setInputFiles(join(folder, "marks.json"));
      await button(page, `Remove the mark on ${channels[1]}`).waitFor();
    },
  );

  async function viewing(words, use) {
    const child = spawn(process.execPath, [bin, "view", ...words], {
      cwd: folder,
      env: { ...process.env, BROWSER: "none" },
    });
    try {
      await use(String(await once(child.stdout, "data")).trim());
    } finally {
      child.kill();
    }
  }

  testWithData.each([
    ["desktop", { width: 1400, height: 950 }, "dark"],
    ["phone", { width: 360, height: 740 }, "light"],
  ])(
    "through view, on a %s: links, states under the traces, and a replay",
    async (name, viewport, colorScheme) => {
      const own = [dataPath("eeg/S003R02.edf"), "--channels", "Fp1,Fp2,F3,F4,C3,Cz,C4,P3,P4,O1,O2"];
      if (name === "desktop") {
        sails("connectivity", ...own, "--order", "8", "--out", "links");
        sails(
          "states",
          ...own,
          "--states",
          "3",
          "--restarts",
          "1",
          "--skip-dynamics",
          "--causal",
          "--out",
          "states",
        );
      }
      const page = await newPage({ viewport, colorScheme });
      await viewing(["links"], async (address) => {
        await page.goto(address);
        expect(await page.evaluate("crossOriginIsolated")).toBe(true);
        await tab(page, "Explore");
        const { generalizedPdc, generalizedPdcLower, frequencies } = decodeNpz(
          readFileSync(join(folder, "links/results.npz")),
        );
        await page.getByRole("slider", { name: "Frequency (Hz)" }).press("Home");
        await page.keyboard.press("ArrowRight");
        const { width } = await page.locator("#matrix canvas").boundingBox();
        const cell = (to, from) => ({
          position: {
            x: (0.1 + (0.9 * (from + 0.5)) / 11) * width,
            y: (0.9 * (to + 0.5) * width) / 11,
          },
        });
        await page.locator("#matrix canvas").click(cell(9, 7));
        await says(
          page,
          "explore-value",
          `P3 → O1: ${Number(generalizedPdc.get(1, 9, 7).toPrecision(4))} (95%`,
        );
        await page.locator("#matrix canvas").hover(cell(0, 1));
        await says(page, "explore-readout", "Fp2 → Fp1");
        const [, ...rows] = tableOf(await save(page, "Generalized PDC by Frequency (Hz) as CSV"));
        expectClose(
          rows.map((row) => row.slice(0, 3).map(Number)),
          Array.from(frequencies.data, (f, i) => [
            f,
            generalizedPdc.get(i, 9, 7),
            generalizedPdcLower.get(i, 9, 7),
          ]),
        );
        await page.locator("#network .node").nth(5).click();
        await says(page, "explore-value", "Cz → O1");
        expect((await save(page, "the matrix as PNG")).subarray(1, 4).toString()).toBe("PNG");
        expect(String(await save(page, "the network as SVG"))).toContain(">O1<");
        await expectAccessible(page, `links-${name}`);
      });
      await viewing([own[0], "states"], async (address) => {
        await page.goto(address);
        await page.getByRole("tab", { name: "Report", selected: true }).waitFor();
        await tab(page, "Traces");
        await says(page, "trace-states", "State 2");
        await page.locator("#trace-plot").hover();
        await says(page, "trace-readout", /state \d/);
        await expectAccessible(page, `states-${name}`);
        await tab(page, "Live");
        await page.getByLabel("Speed").selectOption("16");
        await button(page, "Play").click();
        await says(page, "live-time", /^1\d\.\d s, state \d/);
        await button(page, "Pause").click();
        expect(await page.locator("#live .u-legend").allTextContents()).toEqual([
          expect.stringMatching(/Fc5/i),
          expect.stringContaining("alpha"),
          expect.stringContaining("State 2"),
        ]);
        await expectAccessible(page, `live-${name}`);
      });
    },
  );

  test("the manual's policy lets a report show in a frame of one's own page", async () => {
    const [, policy] = /Content-Security-Policy: (.*)/.exec(
      readFileSync(join(here, "../../docs/browser.md"), "utf8"),
    );
    sails("demo", "--out", "demo");
    const report = readFileSync(join(folder, "demo/report.html"), "utf8");
    const server = await serve({
      "/": `<meta http-equiv="Content-Security-Policy" content="${policy}"><iframe sandbox></iframe><script src="page.js"></script>`,
      "/page.js": `document.querySelector("iframe").src = URL.createObjectURL(new Blob([${JSON.stringify(report)}], { type: "text/html" }));`,
    });
    try {
      const [page, refusals] = [await newPage(), []];
      page.on(
        "console",
        (message) =>
          /Content Security Policy/.test(message.text()) && refusals.push(message.text()),
      );
      await page.goto(server.address);
      await page.frameLocator("iframe").locator("figure svg").first().waitFor();
      expect(refusals).toEqual([]);
    } finally {
      server.close();
    }
  });
}
