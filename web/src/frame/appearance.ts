// The header's buttons for the text size, the page's language and the theme.

import { onClick } from "../actions";
import { preferences, settings } from "../files/settings";
import { translatePage } from "../words/say";

const TEXT_SIZES = [0.85, 1, 1.15, 1.3, 1.5, 1.75, 2];

function textSize(): number {
  const stored = preferences.value.textSize;
  return TEXT_SIZES.includes(stored) ? stored : 1;
}

function changeTextSize(direction: -1 | 1): void {
  const next = TEXT_SIZES[TEXT_SIZES.indexOf(textSize()) + direction];
  if (next !== undefined) preferences.change({ textSize: next });
}

function switchLocale(): void {
  settings.change({ locale: settings.value.locale === "es" ? "en" : "es" });
}

function switchTheme(): void {
  settings.change({ theme: settings.value.theme === "dark" ? "light" : "dark" });
}

function applyThemeAndSize(): void {
  const root = document.documentElement;
  root.dataset.theme = settings.value.theme;
  root.style.setProperty("--size", `${textSize()}`);
  // With another text size, another number of columns may fit.
  dispatchEvent(new Event("resize"));
}

function applyLocale(): void {
  translatePage(settings.value.locale);
}

export function setUpAppearance(): void {
  onClick("smaller", () => changeTextSize(-1));
  onClick("larger", () => changeTextSize(1));
  onClick("locale", switchLocale);
  onClick("theme", switchTheme);
  settings.watch(["locale"], applyLocale);
  settings.watch(["theme"], applyThemeAndSize);
  preferences.watch(["textSize"], applyThemeAndSize);
  applyLocale();
  applyThemeAndSize();
}
