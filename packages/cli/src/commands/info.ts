import type { CommandDefinition } from "../frame/command";

export const infoCommand: CommandDefinition = { addTo: () => undefined };
