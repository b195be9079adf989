// Runs what the user asks for. If it fails, the notice under the header says why.

import { type Content, byId, element, setMessage } from "./dom";

/** It may return a promise. */
export type Action = () => unknown;

/** An empty message hides the notice. `offer` is a button that follows the message. */
export function notify(message: string, offer?: HTMLElement): void {
  setMessage("notice", message);
  if (offer) byId("notice").append(offer);
  byId("notice").hidden = message === "";
}

export function reasonOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

async function runAndReport(action: Action): Promise<void> {
  try {
    await action();
  } catch (error) {
    notify(reasonOf(error));
  }
}

/** Clears the notice and starts the action. */
export function attempt(action: Action): void {
  notify("");
  void runAndReport(action);
}

export function onClick(id: string, action: Action): void {
  byId(id).addEventListener("click", () => attempt(action));
}

export function button(className: string, action: Action, label: Content): HTMLButtonElement {
  const made = element("button", className, label);
  made.onclick = () => attempt(action);
  return made;
}
