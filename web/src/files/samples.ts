// The menu of samples.

import { byId, element } from "../dom";
import { LANGUAGES, languageOf } from "../languages";
import { locale, say } from "../words/say";
import type { Tab } from "./stored-tabs";

/** The program of a first visit in English. It is `suma.mic`, with English words. */
const ENGLISH_SUM = `-- Adds two integers.
begin
  read(a, b);
  sum := a + b;
  write(sum);
end
`;

/** An input for each sample that needs one, so that it runs as it comes. */
const INPUTS: Record<string, string> = {
  "bisiesto.mic": "2024",
  "change.mic": "94",
  "circulo.mrb": "2",
  "interest.mrb": "1000 5",
  "percent.mic": "2 3",
  "segundos.mic": "7384",
  "sum.mic": "3 4",
  "suma.mic": "3 4",
};

export class Samples {
  onChoice: (sample: Partial<Tab>) => void = () => {};
  private readonly texts: Map<string, string>;
  private readonly menu = byId<HTMLSelectElement>("samples");
  /**
   * In a closed `<select>`, an arrow key causes a `change` event, just as a choice does. This is
   * true while the browser handles such a key, so that passing over a sample does not open it.
   */
  private isMovingByKey = false;

  constructor(samples: [name: string, text: string][]) {
    this.texts = new Map(samples).set("sum.mic", ENGLISH_SUM);
    this.menu.onkeydown = (event) => this.handleKey(event);
    this.menu.onchange = () => {
      if (!this.isMovingByKey) this.openSelected();
    };
    this.menu.onblur = () => this.showTitle();
    this.menu.onpointerdown = () => this.showTitle();
    this.draw();
  }

  /** The program of a first visit, in the page's language. */
  first(): Partial<Tab> {
    return this.named(locale() === "es" && this.texts.has("suma.mic") ? "suma.mic" : "sum.mic");
  }

  draw(): void {
    this.menu.replaceChildren(new Option(say("samples"), ""));
    for (const language of LANGUAGES) {
      const group = element("optgroup", "");
      group.label = language.name;
      for (const name of [...this.texts.keys()].sort()) {
        if (languageOf(name) === language) group.append(new Option(name));
      }
      this.menu.append(group);
    }
  }

  private named(name: string): Partial<Tab> {
    const text = this.texts.get(name) ?? "";
    return { name, text, input: INPUTS[name] ?? "", origin: `sample ${name}` };
  }

  private handleKey(event: KeyboardEvent): void {
    this.isMovingByKey = event.key !== "Enter";
    // The timeout runs after the `change` event that this key may cause.
    setTimeout(() => {
      this.isMovingByKey = false;
    });
    if (event.key === "Enter" && this.menu.value !== "") {
      event.preventDefault();
      this.openSelected();
    }
  }

  /** The menu's title is its first option, whose value is empty. */
  private showTitle(): void {
    this.menu.value = "";
  }

  private openSelected(): void {
    const name = this.menu.value;
    this.showTitle();
    if (name) this.onChoice(this.named(name));
  }
}
