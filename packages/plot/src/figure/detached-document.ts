// The part of the DOM that Observable Plot uses to draw our marks. Loading a whole DOM library took
// longer than drawing a report. A use of anything else throws, and so shows in the tests.

const HTML = "http://www.w3.org/1999/xhtml";

class DetachedElement {
  readonly nodeType = 1;
  readonly ownerDocument = detached;
  parentNode: DetachedElement | undefined;
  childNodes: (DetachedElement | { nodeType: 3; textContent: string })[] = [];
  private readonly values = new Map<string, string>();

  constructor(
    readonly namespaceURI: string,
    readonly localName: string,
  ) {}

  get attributes(): { name: string; value: string }[] {
    return Array.from(this.values, ([name, value]) => ({ name, value }));
  }

  set textContent(value: string | number) {
    this.childNodes = value === "" ? [] : [{ nodeType: 3, textContent: String(value) }];
  }

  setAttribute(name: string, value: unknown): void {
    this.values.set(name, String(value));
  }

  removeAttribute(name: string): void {
    this.values.delete(name);
  }

  appendChild(child: DetachedElement): DetachedElement {
    return this.insertBefore(child);
  }

  insertBefore(child: DetachedElement, next?: DetachedElement | null): DetachedElement {
    const earlier = child.parentNode?.childNodes;
    earlier?.splice(earlier.indexOf(child), 1);
    child.parentNode = this;
    this.childNodes.splice(next ? this.childNodes.indexOf(next) : this.childNodes.length, 0, child);
    return child;
  }
}

const detached = {
  createElementNS: (namespace: string, name: string): DetachedElement =>
    new DetachedElement(namespace, name),
  get documentElement(): DetachedElement {
    return new DetachedElement(HTML, "html");
  },
};

/** A document that belongs to no page, for Node and Web Workers. */
export const detachedDocument = (): Document => detached as unknown as Document;
