import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { decodeNpz, encodeNpz } from "@sails/io";
import { baccala2001Fig2, simulateMvar } from "@sails/sim";
import { dataPath, expectClose } from "@sails/tooling/testing";
import { downloaded, here, inChromium, scratchFolder, serve, writeHdf5 } from "./browser";
import { testLibraries } from "./libraries";
import { testViews } from "./views";
import { testWorkers } from "./workers";

const folder = scratchFolder();
const network = simulateMvar(baccala2001Fig2(), { samples: 2000 }).signal;
const asFile = (name, content) => ({ name, mimeType: "", buffer: Buffer.from(content) });

let server, address;
beforeAll(async () => {
  server = spawn(process.execPath, [join(here, "scripts/serve.js"), "--port", "0"]);
  [address] = /http:\S+/.exec(await once(server.stdout, "data"));
});
afterAll(() => server.kill());

const button = (page, name) => page.getByRole("button", { name, exact: true });
const field = (page, name) => page.getByRole("textbox", { name, exact: true });
const save = (page, name) => downloaded(page, () => page.getByRole("link", { name }).click());
const summaryOf = async (page) => JSON.parse(await save(page, "summary.json"));
const reportOf = (page) => page.frameLocator("iframe");
const textOf = (page, selector) => page.locator(`${selector}:not(:empty)`).textContent();

async function finished(page) {
  await page.locator("#cancel").waitFor({ state: "hidden" });
  return page.textContent("#run-problem");
}

async function analyze(page) {
  await button(page, "Analyze").click();
  return finished(page);
}

inChromium((newPage) => {
  testLibraries(newPage, folder);
  testViews(newPage);
  testWorkers(newPage);

  async function open(where = address, options = {}) {
    const page = await newPage(options);
    await page.goto(where);
    return page;
  }

  test("a recording gives the numbers of the command that the page shows, and stays here", async () => {
    const real = dataPath("eeg/S003R02.edf");
    const file = join(folder, existsSync(real) ? "S003R02.edf" : "network.npz");
    if (existsSync(real)) copyFileSync(real, file);
    else writeFileSync(file, encodeNpz({ signal: network, sampleRate: 80 }));
    const page = await newPage();
    const requests = [];
    page.context().on("request", (request) => requests.push(request.url()));
    await page.goto(address);
    await page.setInputFiles("#files", file);
    await field(page, "Order").fill("10");
    await page.getByText("More options").first().click();
    await field(page, "Frequency step (Hz)").fill("2");
    expect(await analyze(page)).toBe("");
    expect(await reportOf(page).locator("h1").textContent()).toMatch(/^Directed connectivity/);

    const words = (await page.textContent("#command")).split(" ").slice(1);
    const bin = join(here, "../cli/dist/bin.js");
    execFileSync(process.execPath, [bin, ...words], { cwd: folder, stdio: "pipe" });
    const written = (name) => readFileSync(join(folder, "results", name));
    const [ours, theirs] = [await summaryOf(page), JSON.parse(written("summary.json"))];
    const links = ({ edges }) => edges.map(({ from, to }) => `${from}>${to}`).sort();
    expect([ours.findings, ours.options]).toEqual([theirs.findings, theirs.options]);
    expect(links(ours)).toEqual(links(theirs));
    const arrays = decodeNpz(await save(page, "results.npz"));
    const expected = decodeNpz(written("results.npz"));
    expect(Object.keys(arrays)).toEqual(Object.keys(expected));
    for (const name of Object.keys(expected).filter((key) => expected[key].shape))
      expectClose(arrays[name], expected[name], 1e-7);
    if (existsSync(real)) expect(ours.stabilityIndex).toBeCloseTo(0.9979, 4);

    expect(requests.filter((url) => !/^(blob|data):/.test(url))).toEqual([address]);
  });

  test("the keyboard alone chooses, cancels, runs again and downloads", async () => {
    const page = await open();
    const press = async (...keys) => {
      for (const key of keys) await page.keyboard.press(key);
    };
    async function tabTo(target, key = "Tab") {
      for (let stops = 0; stops < 25; stops++) {
        await press(key);
        if (await target.evaluate((node) => node === node.ownerDocument.activeElement)) return;
      }
      throw new Error(`No Tab leads to ${target}.`);
    }
    await tabTo(button(page, "Two rhythms"));
    await press("Enter");
    await tabTo(page.getByRole("checkbox", { name: "x1", exact: true }));
    await press("End", "Space", "ArrowLeft", "Space");
    expect(await page.textContent("#channel-count")).toBe("8 of 10 chosen");
    await tabTo(page.getByRole("radio", { name: "State-space" }));
    await press("ArrowUp");
    await tabTo(page.getByText("More options").filter({ visible: true }));
    await press("Enter");
    await tabTo(field(page, "Restarts"));
    await page.keyboard.type("500");

    const started = page.waitForEvent("worker");
    await press("Enter");
    const ended = (await started).waitForEvent("close");
    await page.locator("progress[value]").waitFor();
    await press("Escape");
    await ended;
    expect(await page.textContent("#status")).toBe("Canceled.");
    expect(await page.locator("#results").isHidden()).toBe(true);

    await tabTo(page.getByRole("radio", { name: "Hidden states" }), "Shift+Tab");
    await press("ArrowUp");
    await tabTo(button(page, "Analyze"));
    await press("Enter");
    expect(await finished(page)).toBe("");
    await tabTo(page.getByRole("link", { name: "summary.json" }));
    const summary = JSON.parse(await downloaded(page, () => press("Enter")));
    expect([summary.analysis, summary.channels.join(" ")]).toEqual([
      "wavelet",
      "x1 x2 x3 x4 x5 x6 x7 x8",
    ]);
  });

  test("opened as a file on a narrow screen, the simulations give their truth", async () => {
    const viewport = { width: 360, height: 700 };
    const page = await open(pathToFileURL(join(here, "dist/index.html")).href, { viewport });
    async function simulate(name) {
      await button(page, name).click();
      expect(await analyze(page)).toBe("");
      return summaryOf(page);
    }
    const { edges } = await simulate("A network");
    const links = edges.map(({ from, to }) => from + to).sort();
    expect(links).toEqual(["x1x2", "x1x3", "x1x4", "x4x5", "x5x4"]);
    await reportOf(page).getByRole("link", { name: "How this was made" }).press("Enter");
    await reportOf(page).locator("#provenance:target").waitFor();
    expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(viewport.width);

    expect(String((await simulate("Bursts")).findings)).toMatch(/^(?=.*at 10 Hz)(?=.*at 22 Hz)/);
    const { poles } = await simulate("Two rhythms");
    expect(poles.map(({ frequency }) => Math.round(frequency))).toEqual([10, 25]);
  });

  test("a recording may arrive in parts, names stay text, and errors lead to their field", async () => {
    const page = await open();
    expect(await analyze(page)).toMatch(/^Choose a recording/);
    await page.setInputFiles("#files", asFile("empty.edf", ""));
    expect(await textOf(page, "#file-problem")).toMatch(/empty.edf is empty/);
    expect(await analyze(page)).toMatch(/cannot be read/);

    const names = ["<i>a</i>", "b", "c", "d", "e"];
    const header = `Brain Vision Data Exchange Header File Version 1.0
      [Common Infos]\nDataFile=run.eeg\nDataFormat=BINARY\nDataOrientation=VECTORIZED
      NumberOfChannels=5\nSamplingInterval=12500\n[Binary Infos]\nBinaryFormat=IEEE_FLOAT_32
      [Channel Infos]\n${names.map((name, i) => `Ch${i + 1}=${name},,1`).join("\n")}`;
    await page.setInputFiles("#files", asFile("run.vhdr", header.replace(/^ +/gm, "")));
    expect(await textOf(page, "#file-problem")).toMatch(/needs the file run.eeg.*Add it here/);
    const dataTransfer = await page.evaluateHandle(
      (values) => {
        const dragged = new DataTransfer();
        dragged.items.add(new File([new Float32Array(values)], "run.eeg"));
        return dragged;
      },
      [...network.data],
    );
    await page.dispatchEvent("main", "drop", { dataTransfer });
    await page.getByText("run.vhdr: 25 s at 80 Hz").waitFor();
    expect(await page.locator("#channel-list label").allTextContents()).toEqual(names);

    await button(page, "None").click();
    expect(await analyze(page)).toBe("Choose at least one channel.");
    await button(page, "Default").click();
    for (const [text, message] of [
      ["3,5", /^“Order” must be a number.*got "3,5"/],
      ["0", /^“Order” must be .*got 0/],
    ]) {
      await field(page, "Order").fill(text);
      expect(await analyze(page)).toMatch(message);
      expect(await page.locator("[aria-invalid]:focus").getAttribute("name")).toBe("order");
    }
  });

  test("the policy lets HDF5 load, and stops a request from the page or its worker", async () => {
    const other = await serve({ "/": "" });
    const attempt = (url) =>
      fetch(url).then(
        () => "sent",
        () => "refused",
      );
    try {
      const page = await open();
      await page.setInputFiles("#files", await writeHdf5(folder, network.data, network.shape));
      await page.getByText("2,000 samples").waitFor();
      // Keeps the next worker alive and idle, so that it can be asked.
      await page.evaluate("Worker.prototype.postMessage = () => {}; 0");
      const [worker] = await Promise.all([page.waitForEvent("worker"), page.click("#run")]);
      for (const scope of [page, worker])
        expect(await scope.evaluate(attempt, other.address)).toBe("refused");
      expect(other.asked).toEqual([]);
      await button(page, "Cancel").click();
      expect(await textOf(page, "#status")).toBe("Canceled.");

      // A page without the policy does get through.
      await page.goto(other.address);
      expect(await page.evaluate(attempt, other.address)).toBe("sent");
    } finally {
      other.close();
    }
  });
});
