const [TAB, SPACE, QUOTE] = [9, 32, 34];

/** The cells of one line, as positions in it. It is reused, so that a cell costs no string. */
export class Row {
  line = "";
  count = 0;
  readonly starts: number[] = [];
  readonly ends: number[] = [];
  private readonly code: number;

  /** @param delimiter - One character; `" "` is any run of spaces and tabs, `"\n"` one column. */
  constructor(private readonly delimiter: string) {
    this.code = delimiter.charCodeAt(0);
  }

  private isPadding(code: number): boolean {
    return code === SPACE || (code === TAB && this.code !== TAB);
  }

  private closingQuote(from: number): number {
    let at = this.line.indexOf('"', from);
    while (at >= 0 && this.line.charCodeAt(at + 1) === QUOTE) at = this.line.indexOf('"', at + 2);
    return at < 0 ? this.line.length : at;
  }

  private nextDelimiter(from: number): number {
    const { line } = this;
    if (this.code !== SPACE) {
      const at = line.indexOf(this.delimiter, from);
      return at < 0 ? line.length : at;
    }
    while (from < line.length && !this.isPadding(line.charCodeAt(from))) from++;
    return from;
  }

  split(line: string): this {
    const { starts, ends } = this;
    const { length } = (this.line = line);
    let count = 0;
    for (let start = 0, next: number; start <= length; start = next + 1) {
      while (start < length && this.isPadding(line.charCodeAt(start))) start++;
      if (start === length && this.code === SPACE) break;
      const quoted = start < length && line.charCodeAt(start) === QUOTE;
      const closing = quoted ? this.closingQuote(start + 1) : start;
      let end = (next = this.nextDelimiter(closing));
      while (end > start && this.isPadding(line.charCodeAt(end - 1))) end--;
      const inset = quoted && end === closing + 1 ? 1 : 0;
      starts[count] = start + inset;
      ends[count++] = end - inset;
    }
    this.count = count;
    return this;
  }

  /** A cell's text; empty beyond the last. */
  cell(column: number): string {
    if (column >= this.count) return "";
    const text = this.line.slice(this.starts[column], this.ends[column]).trim();
    return text.includes('"') ? text.replaceAll('""', '"') : text;
  }

  cells(): string[] {
    return Array.from({ length: this.count }, (_, column) => this.cell(column));
  }

  /** The number of cells up to the last that is not empty. */
  filled(): number {
    let { count } = this;
    while (count > 0 && this.cell(count - 1) === "") count--;
    return count;
  }
}
