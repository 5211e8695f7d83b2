/** Each byte as the character with its code, for signatures and ASCII fields. */
export function ascii(bytes: Uint8Array): string {
  let text = "";
  for (let i = 0; i < bytes.length; i += 4096) {
    text += String.fromCharCode(...bytes.subarray(i, i + 4096));
  }
  return text;
}

const utf8 = new TextDecoder();
let windows: TextDecoder | undefined;

/** Text of no stated encoding: each line is UTF-8 if it is valid as that, else Windows-1252. */
export function decodeText(bytes: Uint8Array): string {
  // The lenient decoder is several times faster than the strict one.
  const text = utf8.decode(bytes);
  if (!text.includes("\ufffd") || (isUtf8(bytes) && !text.endsWith("\ufffd"))) return text;
  // One stray byte must not garble the other lines.
  const middle = bytes.indexOf(10, bytes.length >> 1);
  const cut = (middle >= 0 && middle < bytes.length - 1 ? middle : bytes.lastIndexOf(10, -2)) + 1;
  if (cut > 0) return decodeText(bytes.subarray(0, cut)) + decodeText(bytes.subarray(cut));
  // Without `stream`, some Node versions take a short cut that decodes Latin-1.
  return (windows ??= new TextDecoder("windows-1252")).decode(bytes, { stream: true });
}

/** Whether the bytes are UTF-8, of which the last character may be cut short. */
export function isUtf8(bytes: Uint8Array): boolean {
  try {
    new TextDecoder("utf-8", { fatal: true }).decode(bytes, { stream: true });
    return true;
  } catch {
    return false;
  }
}

/** A fixed-width field, which ends at its first zero byte. */
export function decodeField(bytes: Uint8Array): string {
  const end = bytes.indexOf(0);
  return decodeText(end < 0 ? bytes : bytes.subarray(0, end)).trim();
}

/** Names for a message: the first few, and how many more there are. */
export function listNames(names: readonly string[], most = 12): string {
  const shown = names.slice(0, most).join(", ");
  return names.length > most ? `${shown} and ${names.length - most} more` : shown;
}

/** A piece of a file for a message: quoted, short, and with control characters escaped. */
export function excerpt(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}...` : text);
}

/** Removes the last bits' rounding error, so that 4.2 s does not become 4.199999999999999. */
export function tidy(value: number): number {
  return Number(value.toPrecision(14));
}

/** A channel's name without the spaces, dots and zero bytes that fill its field. */
export function unpadded(name: string): string {
  let end = name.length;
  while (end > 0 && /[\s.\0]/.test(name[end - 1])) end--;
  return name.slice(0, end).trim().replaceAll("\u00a0", " ").normalize();
}
