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

/** A failure of `act` becomes the page's notice. */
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
  byId("notice").textContent = text;
  byId("notice").hidden = !text;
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
  byId("question").textContent = question;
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
