// Starts the page, and wires the header and the shortcuts.

import { api, connect } from "./api";
import { attempt, onClick } from "./dom";
import { readLink } from "./files/link";
import { FIRST_SAMPLE, Samples } from "./files/samples";
import { preferences, settings } from "./files/storage";
import { Tabs } from "./files/tabs";
import { setUpMenus } from "./frame/menus";
import { setUpPanes } from "./frame/panes";
import { setUpTips } from "./frame/tips";
import type { Transport } from "./transport/transport";
import { translatePage } from "./words/say";
import { Workbench } from "./workbench";

const TEXT_SIZES = [0.85, 1, 1.15, 1.3, 1.5, 1.75, 2];

function textSize(): number {
  return TEXT_SIZES.includes(preferences.value.textSize) ? preferences.value.textSize : 1;
}

function applyLooks(): void {
  const root = document.documentElement;
  root.dataset.theme = settings.value.theme;
  root.style.setProperty("--size", `${textSize()}`);
  dispatchEvent(new Event("resize"));
}

function wireHeader(): void {
  const resize = (by: number): void =>
    preferences.change({ textSize: TEXT_SIZES[TEXT_SIZES.indexOf(textSize()) + by] ?? textSize() });
  onClick("smaller", () => resize(-1));
  onClick("larger", () => resize(1));
  onClick("locale", () =>
    settings.change({ locale: settings.value.locale === "es" ? "en" : "es" }),
  );
  onClick("theme", () =>
    settings.change({ theme: settings.value.theme === "dark" ? "light" : "dark" }),
  );
}

async function open(): Promise<void> {
  const samples = new Samples(await api.samples());
  const tabs = new Tabs(samples.named(FIRST_SAMPLE));
  const workbench = new Workbench(tabs);
  samples.onChoice = (sample) => tabs.add(sample);
  settings.watch(["locale"], () => {
    samples.draw();
    tabs.draw();
  });
  addEventListener("keydown", (event) => {
    if (!(event.ctrlKey || event.metaKey) || !["s", "Enter"].includes(event.key)) return;
    event.preventDefault();
    attempt(() => (event.key === "s" ? tabs.save() : workbench.run()));
  });
  const followLink = async (): Promise<void> => {
    const shared = await readLink();
    if (shared) workbench.openShared(shared);
  };
  addEventListener("hashchange", () => attempt(followLink));
  await followLink();
}

export function start(transport: Transport): void {
  connect(transport);
  setUpPanes();
  setUpMenus();
  setUpTips();
  wireHeader();
  const translate = (): void => translatePage(settings.value.locale);
  settings.watch(["locale"], translate);
  settings.watch(["theme"], applyLooks);
  preferences.watch(["textSize"], applyLooks);
  translate();
  applyLooks();
  attempt(open);
}
