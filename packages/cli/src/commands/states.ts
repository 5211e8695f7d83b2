import type { CommandDefinition } from "../frame/command";

export const statesCommand: CommandDefinition = { addTo: () => undefined };
