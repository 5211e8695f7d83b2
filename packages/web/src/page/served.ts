import { Problem } from "./tasks";

/** The files that `sails-ts view` has opened the page on. It names them in the page, and serves each by its number. */
export async function servedFiles(): Promise<File[]> {
  const list = document.querySelector<HTMLMetaElement>('meta[name="sails-files"]')?.content ?? "[]";
  return Promise.all(
    (JSON.parse(decodeURIComponent(list)) as string[]).map(async (name, i) => {
      const response = await fetch(`file/${i}`);
      if (response.ok) return new File([await response.blob()], name);
      throw new Problem({ message: `${name} can no longer be read.`, code: "FILE_ACCESS" });
    }),
  );
}
