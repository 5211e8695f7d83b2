import type { CommandDefinition } from "../frame/command";
import { batchCommand } from "./batch";
import { checkCommand } from "./check";
import { connectivityCommand } from "./connectivity";
import { demoCommand } from "./demo";
import { doctorCommand } from "./doctor";
import { infoCommand } from "./info";
import { simulateCommand } from "./simulate";
import { ssmCommand } from "./ssm";
import { statesCommand } from "./states";
import { waveletCommand } from "./wavelet";

/** In the order of the help. */
export const commands: readonly CommandDefinition[] = [
  connectivityCommand,
  waveletCommand,
  statesCommand,
  ssmCommand,
  checkCommand,
  simulateCommand,
  infoCommand,
  batchCommand,
  doctorCommand,
  demoCommand,
];
