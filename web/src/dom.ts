// Users' text only ever enters the page as text nodes.

export function byId<T extends Element = HTMLElement>(id: string): T {
  const found = document.querySelector<T>(`#${id}`);
  if (!found) throw new Error(`the page has no #${id}`);
  return found;
}

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

/** Messages quote code between backticks. */
export function withCode(text: string): (Node | string)[] {
  const pieces = text.split(/`(`|[^`]+)`/);
  return pieces.map((piece, index) => (index % 2 ? element("code", "", piece) : piece));
}

/** A failure of `act` becomes the page's notice. */
export function button(
  className: string,
  act: () => unknown,
  ...children: (Node | string)[]
): HTMLButtonElement {
  const made = element("button", className, ...children);
  made.onclick = () => attempt(act);
  return made;
}

export function onClick(id: string, act: () => unknown): void {
  byId(id).addEventListener("click", () => attempt(act));
}

export function attempt(act: () => unknown): void {
  notify("");
  (async () => act())().catch((error: unknown) => notify(reason(error)));
}

export function reason(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function notify(text: string): void {
  byId("notice").replaceChildren(...withCode(text));
  byId("notice").hidden = !text;
}

/** `crypto.randomUUID` is missing from a page that is served without HTTPS. */
export function randomId(): string {
  return crypto.getRandomValues(new Uint32Array(4)).join("-");
}

export function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(value, most));
}

/** The page's text size, in pixels. */
export function rem(): number {
  return parseFloat(getComputedStyle(document.documentElement).fontSize);
}

/** Tells whether the browser allowed it. */
export async function copy(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}

export function download(name: string, content: Blob): void {
  const link = element("a", "");
  link.href = URL.createObjectURL(content);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** Gives the answer, or null if the dialog is dismissed. With no `suggestion` it only confirms. */
export function ask(question: string, accept: string, suggestion?: string): Promise<string | null> {
  const dialog = byId<HTMLDialogElement>("dialog");
  const answer = byId<HTMLInputElement>("answer");
  byId("question").replaceChildren(...withCode(question));
  byId("accept").textContent = accept;
  byId("cancel").onclick = () => dialog.close();
  answer.hidden = suggestion === undefined;
  answer.value = suggestion ?? "";
  dialog.returnValue = "";
  dialog.showModal();
  answer.select();
  return new Promise((resolve) => {
    dialog.onclose = () => resolve(dialog.returnValue ? answer.value.trim() : null);
  });
}
