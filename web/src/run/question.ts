// The form that asks for a value when `leer` finds no more input.

import { element, withCode } from "../dom";
import { say } from "../words/say";

/** One or more integers with spaces between them. Each may have a sign. */
const INTEGERS = String.raw`\s*[+\-]?\d+(\s+[+\-]?\d+)*\s*`;

export function valueQuestion(
  variable: string,
  onAnswer: (numbers: string) => void,
): HTMLFormElement {
  const field = element("input", "");
  field.type = "text";
  field.required = true;
  field.autocomplete = "off";
  field.pattern = INTEGERS;
  field.title = say("inputExample");

  const question = element("span", "", ...withCode(say("askValue", variable)));
  const label = element("label", "", question, field);
  const accept = element("button", "", say("accept"));

  // A sandbox can forbid submitting a form, so this one is never submitted.
  function answer(event: Event): void {
    event.preventDefault();
    if (field.reportValidity()) onAnswer(field.value.trim());
  }

  accept.onclick = answer;
  field.onkeydown = (event) => {
    if (event.key === "Enter") answer(event);
  };
  return element("form", "question", label, accept);
}
