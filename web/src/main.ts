// Starts the page, and wires the header and the shortcuts.

import { api } from "./api";
import { attempt, byId, onClick } from "./dom";
import { say, translatePage } from "./messages";
import { changeSettings, settings } from "./storage";
import { Tabs } from "./tabs";
import { Workbench } from "./workbench";

const FIRST_SAMPLE = "suma.mic";

function applySettings(samples: Map<string, string>): void {
  document.documentElement.dataset.theme = settings.theme;
  translatePage(settings.locale);
  const extension = (name: string): string => name.slice(name.lastIndexOf("."));
  const names = [...samples.keys()].sort(
    (a, b) =>
      Number(extension(b) === ".mic") - Number(extension(a) === ".mic") ||
      extension(a).localeCompare(extension(b)),
  );
  byId("samples").replaceChildren(
    new Option(say("samples"), ""),
    ...names.map((name) => new Option(name)),
  );
}

async function start(): Promise<void> {
  const samples = new Map(await api.samples());
  applySettings(samples);
  const tabs = new Tabs({
    name: FIRST_SAMPLE,
    text: samples.get(FIRST_SAMPLE) ?? "",
    input: "3 4",
  });
  const workbench = new Workbench(tabs);
  const change: typeof changeSettings = (changes) => {
    changeSettings(changes);
    applySettings(samples);
    tabs.draw();
    workbench.settingsChanged();
  };
  tabs.draw();

  onClick("locale", () => change({ locale: settings.locale === "es" ? "en" : "es" }));
  onClick("theme", () => change({ theme: settings.theme === "dark" ? "light" : "dark" }));
  for (const option of ["fold", "strict", "untilAsWhile"] as const) {
    const box = byId<HTMLInputElement>(option);
    box.checked = settings[option];
    box.onchange = () => change({ [option]: box.checked });
  }
  const menu = byId<HTMLSelectElement>("samples");
  menu.onchange = () => {
    tabs.add({ name: menu.value, text: samples.get(menu.value) ?? "" });
    menu.value = "";
  };
  addEventListener("keydown", (event) => {
    if (!(event.ctrlKey || event.metaKey) || !["s", "Enter"].includes(event.key)) return;
    event.preventDefault();
    attempt(() => (event.key === "s" ? tabs.save() : workbench.run()));
  });
}

attempt(start);
