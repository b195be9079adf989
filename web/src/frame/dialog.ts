// The page's one dialog, which asks for a line of text or a confirmation, or shows a text to copy.
//
// It is not a form, because a sandbox can forbid forms.

import { copySelection } from "../browser/clipboard";
import { byId, setMessage } from "../dom";
import { say } from "../words/say";

/** The id of the field that the dialog shows, if it shows one. */
type Field = "answer" | "to-copy" | null;

/** Waits until the dialog closes, and returns whether the user accepted. */
function showDialog(question: string, acceptLabel: string, field: Field): Promise<boolean> {
  const dialog = byId<HTMLDialogElement>("dialog");
  const accept = (): void => dialog.close("accepted");
  setMessage("question", question);
  byId("answer").hidden = field !== "answer";
  byId("to-copy").hidden = field !== "to-copy";
  byId("copy").hidden = field !== "to-copy";
  byId("cancel").hidden = field === "to-copy";
  byId("cancel").onclick = () => dialog.close();
  byId("accept").textContent = acceptLabel;
  byId("accept").onclick = accept;
  byId("answer").onkeydown = (event) => {
    if (event.key !== "Enter" || event.isComposing) return;
    // Otherwise the same key would also press whatever gets the focus back.
    event.preventDefault();
    accept();
  };
  dialog.returnValue = "";
  dialog.showModal();
  if (field) byId<HTMLInputElement | HTMLTextAreaElement>(field).select();
  return new Promise((resolve) => {
    dialog.onclose = () => resolve(dialog.returnValue !== "");
  });
}

/** Returns what the user typed, or null if they cancelled. */
export async function askForText(question: string, suggestion: string): Promise<string | null> {
  const field = byId<HTMLInputElement>("answer");
  field.value = suggestion;
  const isAccepted = await showDialog(question, say("accept"), "answer");
  return isAccepted ? field.value.trim() : null;
}

export function askToConfirm(question: string, acceptLabel: string): Promise<boolean> {
  return showDialog(question, acceptLabel, null);
}

/** Shows a text already selected, so that the user can copy it. */
export async function showTextToCopy(explanation: string, text: string): Promise<void> {
  const field = byId<HTMLTextAreaElement>("to-copy");
  const copyButton = byId("copy");
  field.value = text;
  copyButton.textContent = say("copy");
  copyButton.onclick = () => {
    field.focus();
    field.select();
    copyButton.textContent = say(copySelection() ? "wasCopied" : "copyByHand");
  };
  const closed = showDialog(explanation, say("accept"), "to-copy");
  // Selecting the text has scrolled it to its end.
  field.scrollTop = 0;
  await closed;
}
