// Asks for the value that `leer` lacks.

import { element, withCode } from "../dom";
import { say } from "../words/say";

export function valueQuestion(
  variable: string,
  answered: (numbers: string) => void,
): HTMLFormElement {
  const field = Object.assign(element("input", ""), {
    type: "text",
    required: true,
    autocomplete: "off",
    pattern: String.raw`\s*[+\-]?\d+(\s+[+\-]?\d+)*\s*`,
    title: say("inputExample"),
  });
  const label = element(
    "label",
    "",
    element("span", "", ...withCode(say("askValue", variable))),
    field,
  );
  const form = element("form", "question", label, element("button", "", say("accept")));
  form.onsubmit = (event) => {
    event.preventDefault();
    answered(field.value.trim());
  };
  return form;
}
