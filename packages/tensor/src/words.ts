// The wording of numbers and lists, shared by the notes, errors and reports of all packages.

/** A number for a sentence or a table, to `digits` significant digits at any magnitude. */
export function formatNumber(value: number, digits = 3): string {
  if (!Number.isFinite(value)) return value === Infinity ? "∞" : value === -Infinity ? "−∞" : "–";
  const size = Math.abs(value);
  const written =
    size !== 0 && (size < 1e-3 || size >= 1e9)
      ? value.toExponential(digits - 1).replace(/\.?0*e\+?/, "e")
      : value.toLocaleString(
          "en-US",
          size >= 10 ** digits
            ? { maximumFractionDigits: 0 }
            : { maximumSignificantDigits: digits },
        );
  return written.replaceAll("-", "−");
}

/** A share from 0 to 1 as a percentage. */
export function formatPercent(share: number): string {
  if (share > 0 && share < 1e-4) return "under 0.01%";
  if (share < 1 && share >= 0.99995) return "over 99.99%";
  return `${formatNumber(100 * share, share > 0.99 ? 4 : 2)}%`;
}

/** "1 channel", "1,200 samples". */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${count.toLocaleString("en-US")} ${count === 1 ? noun : plural}`;
}

/** "a, b and c", or "a, b and 7 more" beyond `most` items. */
export function listed(items: readonly string[], most = 8): string {
  const shown =
    items.length > most ? [...items.slice(0, most - 1), `${items.length - most + 1} more`] : items;
  return shown.length < 2
    ? shown.join("")
    : `${shown.slice(0, -1).join(", ")} and ${shown[shown.length - 1]}`;
}
