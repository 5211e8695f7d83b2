export const sharesMemory = false;

export function decodeBase64(text: string): Uint8Array {
  return Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
}

export const startWorkers = (): undefined => undefined;
