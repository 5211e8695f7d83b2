import { fileError } from "./bytes/source";

export const nativeCrc32 = undefined;
export const nativeInflate = undefined;

export function openPath(path: string | URL): never {
  const problem = "is a path, which a browser cannot open. Pass a File, or the file's bytes.";
  throw fileError({ name: String(path) }, problem, "FILE_ACCESS");
}

export function findBeside(): undefined {
  return undefined;
}

export function listAround(): string[][] {
  return [];
}

export function canonical(name: string): string {
  return name;
}
