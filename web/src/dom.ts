// Finds and makes the page's elements. Users' text only ever enters the page as text nodes.

export type Content = Node | string;

export function byId<T extends Element = HTMLElement>(id: string): T {
  const found = document.querySelector<T>(`#${id}`);
  if (!found) throw new Error(`the page has no #${id}`);
  return found;
}

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: Content[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

/** Turns each part of a message that stands between backticks into a `<code>` element. */
export function withCode(message: string): Content[] {
  // `split` also returns what the parentheses capture, so every second piece is code.
  const pieces = message.split(/`(`|[^`]+)`/);
  return pieces.map((piece, index) => (index % 2 === 1 ? element("code", "", piece) : piece));
}

/** A paragraph of faint text. */
export function hint(message: string, className = "hint"): HTMLElement {
  return element("p", className, ...withCode(message));
}

/** Replaces all that the element holds with a message, which may quote code. */
export function setMessage(id: string, message: string): void {
  byId(id).replaceChildren(...withCode(message));
}

/** A table with a row of titles above its `rows`. */
export function tableElement(titles: string[], rows: HTMLTableRowElement[]): HTMLTableElement {
  const head = element("tr", "", ...titles.map((title) => element("th", "", title)));
  const body = element("tbody", "");
  for (const row of rows) body.append(row);
  return element("table", "", element("thead", "", head), body);
}

export function tableRow(cells: Content[]): HTMLTableRowElement {
  return element("tr", "", ...cells.map((cell) => element("td", "", cell)));
}

/**
 * Keeps a drop or a paste from the editor, which would insert it, and from the browser, which would
 * leave the page to show a dropped file.
 */
export function keepToPage(event: Event): void {
  event.preventDefault();
  event.stopPropagation();
}

/** The page's text size, in pixels. */
export function rem(): number {
  return parseFloat(getComputedStyle(document.documentElement).fontSize);
}

export function isVisible(node: Element): boolean {
  return node.getClientRects().length > 0;
}

/** The shortest scroll that brings `start` to `end` between `first` and `last`. */
function scrollNeeded(start: number, end: number, first: number, last: number): number {
  if (start < first) return start - first;
  return Math.max(0, Math.min(end - last, start - first));
}

/**
 * Scrolls `box`, and nothing else, until `node` is in sight. `scrollIntoView` would also scroll a
 * page that has the workbench in a frame.
 */
export function scrollWithin(box: HTMLElement, node: Element): void {
  const { left, right, top, bottom } = node.getBoundingClientRect();
  const room = box.getBoundingClientRect();
  const covered = parseFloat(getComputedStyle(box).scrollPaddingTop) || 0;
  box.scrollLeft += scrollNeeded(left, right, room.left, room.left + box.clientWidth);
  box.scrollTop += scrollNeeded(top, bottom, room.top + covered, room.top + box.clientHeight);
}
