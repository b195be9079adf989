// The menu of samples.

import { byId, element } from "../dom";
import { LANGUAGES, languageOf } from "../editor/languages";
import { say } from "../words/say";
import type { Tab } from "./storage";

export const FIRST_SAMPLE = "suma.mic";

const INPUTS: Record<string, string> = {
  "bisiesto.mic": "2024",
  "change.mic": "94",
  "circulo.mrb": "2",
  "interest.mrb": "1000 5",
  "percent.mic": "2 3",
  "segundos.mic": "7384",
  "suma.mic": "3 4",
};

export class Samples {
  onChoice: (sample: Partial<Tab>) => void = () => {};
  private readonly texts: Map<string, string>;
  private readonly menu = byId<HTMLSelectElement>("samples");

  constructor(samples: [name: string, text: string][]) {
    this.texts = new Map(samples);
    // A key that only moves in the closed menu also changes its value, at once.
    let isMoving = false;
    this.menu.onkeydown = (event) => {
      isMoving = event.key !== "Enter";
      setTimeout(() => (isMoving = false));
      if (isMoving || !this.menu.value) return;
      event.preventDefault();
      this.choose();
    };
    this.menu.onchange = () => isMoving || this.choose();
    this.menu.onblur = this.menu.onpointerdown = () => void (this.menu.value = "");
    this.draw();
  }

  named(name: string): Partial<Tab> {
    return { name, text: this.texts.get(name) ?? "", input: INPUTS[name] ?? "" };
  }

  draw(): void {
    const groups = LANGUAGES.map((language) => {
      const names = [...this.texts.keys()].filter((name) => languageOf(name) === language);
      const group = element("optgroup", "", ...names.map((name) => new Option(name)));
      return Object.assign(group, { label: language.name });
    });
    this.menu.replaceChildren(new Option(say("samples"), ""), ...groups);
  }

  private choose(): void {
    const name = this.menu.value;
    this.menu.value = "";
    if (name) this.onChoice(this.named(name));
  }
}
