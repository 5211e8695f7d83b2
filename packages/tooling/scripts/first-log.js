import { createRequire } from "node:module";
import { delimiter, join } from "node:path";
import { existsSync } from "node:fs";
import { root } from "./workspace.js";

/** Opens the `index.html` of a folder in Chromium, and gives the first line that it logs, or its first error. */
export async function firstLog(folder) {
  const { chromium } = createRequire(join(root, "packages/web/package.json"))("playwright-core");
  const executablePath =
    process.env.SAILS_CHROMIUM ??
    process.env.PATH.split(delimiter)
      .map((place) => join(place, "chromium"))
      .find(existsSync);
  const browser = await chromium.launch({ executablePath });
  try {
    const page = await browser.newPage();
    // Requests are answered from the folder, and never leave the browser.
    await page.route("**", (route) =>
      route.fulfill({ path: join(folder, new URL(route.request().url()).pathname) }),
    );
    const logged = page
      .waitForEvent("console", (message) => message.type() === "log")
      .then((message) => message.text());
    const outcome = Promise.race([logged, page.waitForEvent("pageerror").then(String)]);
    await page.goto("http://localhost/index.html");
    return await outcome;
  } finally {
    await browser.close();
  }
}
