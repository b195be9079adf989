// What the page shows under an error's message, in the view Errors and in the stepper.

import { button } from "../actions";
import type { Diagnostic, Edit } from "../answers";
import { element, withCode } from "../dom";
import { say } from "../words/say";

/** The error's help, and then the button Fix if it has a fix. */
export function adviceFor({ help, fix }: Diagnostic, onFix: (fix: Edit[]) => void): HTMLElement {
  const advice = element("span", "hint advice", ...withCode(help ?? ""));
  if (fix) {
    const fixButton = button("fix", () => onFix(fix), say("fix"));
    advice.append(" ", fixButton);
  }
  return advice;
}
