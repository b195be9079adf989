// The controls under the editor: the tab's language and the compiler's options.

import { OPTION_NAMES } from "./answers";
import { byId } from "./dom";
import { settings } from "./files/settings";
import type { Tabs } from "./files/tabs";
import { LANGUAGES, languageOf, stemOf } from "./languages";

export function setUpOptions(tabs: Tabs, onChange: () => void): void {
  for (const option of OPTION_NAMES) {
    // An option's name is also the id of its checkbox.
    const checkbox = byId<HTMLInputElement>(option);
    checkbox.onchange = () => tabs.changeOptions({ [option]: checkbox.checked });
  }
  settings.watch([...OPTION_NAMES], onChange);

  const menu = byId<HTMLSelectElement>("language");
  for (const { name, ending } of LANGUAGES) menu.append(new Option(name, ending));
  menu.onchange = () => {
    tabs.change({ name: stemOf(tabs.current.name) + menu.value });
    onChange();
  };
}

/** Also hides each control whose `data-only` does not list the language of the tab in front. */
export function showOptions(tabs: Tabs): void {
  const language = languageOf(tabs.current.name);
  byId<HTMLSelectElement>("language").value = language.ending;
  for (const option of OPTION_NAMES) byId<HTMLInputElement>(option).checked = tabs.options[option];
  for (const control of document.querySelectorAll<HTMLElement>("[data-only]")) {
    const languages = (control.dataset.only ?? "").split(" ");
    control.hidden = !languages.includes(language.name);
  }
}
