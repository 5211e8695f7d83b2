import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { basename, join } from "node:path";
import { findRecordings } from "@sails/io";
import { checkNumber, SailsError } from "@sails/tensor";
import type { CommandDefinition } from "../common/command";
import { flag } from "../common/flags";
import { expandGlobs } from "../common/globs";
import { number } from "../common/values";
import { serveFiles } from "../view/server";

const RESULT_FILES = ["summary.json", "results.npz", "report.html", "model.npz"];

function resultsIn(folder: string): string[] {
  const paths = RESULT_FILES.map((name) => join(folder, name));
  if (paths.slice(0, 2).every((path) => fs.existsSync(path)))
    return paths.filter((path) => fs.existsSync(path));
  throw new SailsError(
    "FILE_ACCESS",
    `${folder} holds no results: it lacks summary.json or results.npz. Give a recording, or the --out folder of an analysis.`,
  );
}

/** The recordings with their companions, and the files of a results folder. */
async function filesOf(given: readonly string[]): Promise<string[]> {
  const isFolder = (path: string): boolean =>
    fs.statSync(path, { throwIfNoEntry: false })?.isDirectory() === true;
  const absent = given.find((path) => !fs.existsSync(path));
  if (absent !== undefined) throw new SailsError("FILE_ACCESS", `${absent} does not exist.`);
  const recordings = await findRecordings(given.filter((path) => !isFolder(path)));
  const paths = [
    ...new Set([
      ...recordings.flatMap(({ files }) => files),
      ...given.filter(isFolder).flatMap(resultsIn),
    ]),
  ];
  const names = paths.map((path) => basename(path));
  const twice = names.find((name, i) => names.indexOf(name) < i);
  if (twice === undefined) return paths;
  throw new SailsError(
    "FILE_ACCESS",
    `Two of the files are called ${twice}, and the page knows files by their names. View them one at a time.`,
  );
}

/** The program that opens an address here, if there is a screen to open it on. */
export function browserCommand(
  { BROWSER, SSH_CONNECTION, SSH_TTY, DISPLAY, WAYLAND_DISPLAY }: NodeJS.ProcessEnv,
  platform: string,
): string | undefined {
  if (BROWSER) return BROWSER === "none" ? undefined : BROWSER;
  if (SSH_CONNECTION ?? SSH_TTY) return undefined;
  if (platform === "darwin") return "open";
  return platform === "win32" ? "explorer.exe" : (DISPLAY ?? WAYLAND_DISPLAY) && "xdg-open";
}

export const viewCommand: CommandDefinition = {
  addTo(program, terminal) {
    program
      .command("view")
      .description("look at a recording, or explore results, in a browser")
      .argument("<files...>", "recordings, the folder of an analysis' results, or both")
      .addOption(flag("--port <n>", "the port on this machine (default: any that is free)", number))
      .addHelpText(
        "after",
        "\nWith BROWSER=none, or over SSH, it only prints the address.\n\nExamples:\n  sails-ts view rest.edf\n  sails-ts view rest.edf results",
      )
      .action(async (given: string[], { port = 0 }: { port?: number }) => {
        checkNumber(port, "`port`", { integer: true, min: 0, max: 65535 });
        const { server, address } = await serveFiles(await filesOf(await expandGlobs(given)), port);
        const { port: own } = new URL(address);
        terminal.print(address);
        const tunnel = process.env.SSH_CONNECTION
          ? ` From your own machine, first run: ssh -L ${own}:127.0.0.1:${own} THIS_HOST`
          : "";
        terminal.tell(`Open that address in a browser. Ctrl+C stops.${tunnel}`);
        const browser = browserCommand(process.env, process.platform);
        // If the browser does not start, the user can still open the printed address.
        if (browser)
          spawn(browser, [address], { stdio: "ignore", detached: true })
            .on("error", () => undefined)
            .unref();
        await once(server, "close");
      });
  },
};
