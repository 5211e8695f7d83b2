/** Something that was done on the caller's behalf, or that the caller should know. */
export interface Note {
  /** Names the kind of note. Programs should rely on this: the text may be reworded in any release. */
  readonly code: string;
  /** The note as a sentence. */
  readonly text: string;
  /** The facts of the sentence, such as `channels` or `samples`. */
  readonly data: Readonly<Record<string, unknown>>;
}

/** A result with notes. */
export interface Noted {
  /** What was done on the caller's behalf, and warnings. */
  readonly notes: readonly string[];
  /** The same notes, each with a stable code and its data. */
  readonly noteDetails: readonly Note[];
}

/** Makes a {@link Note}. */
export function note(code: string, text: string, data: Note["data"] = {}): Note {
  return { code, text, data };
}

/** The two fields of a result with these notes. `false` and `undefined` are skipped. */
export function noted(notes: readonly (Note | false | undefined)[]): Noted {
  const noteDetails = notes.flatMap((each) => each || []);
  return { notes: noteDetails.map(({ text }) => text), noteDetails };
}

/** The notes of any object. A sentence without details, as in an older file, gets the code `OTHER`. */
export function notesOf({ notes = [], noteDetails = [] }: Partial<Noted>): Note[] {
  return notes.map((text) => noteDetails.find((each) => each.text === text) ?? note("OTHER", text));
}
