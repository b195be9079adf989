// The open files.

import type { Options } from "../answers";
import { api } from "../api";
import { ask, attempt, button, byId, download, element, onClick, randomId, reason } from "../dom";
import { say } from "../words/say";
import {
  NO_OPTIONS,
  type Tab,
  forgetTab,
  loadTabs,
  settings,
  shaped,
  storeTab,
  watchTabs,
} from "./storage";

export class Tabs {
  /** Another tab is in front, or the one in front was changed by anything but typing. */
  onSwitch: () => void = () => {};
  /** The user has brought a tab to the front in order to work in it. */
  onOpen: () => void = () => {};
  current: Tab;
  private all = loadTabs();

  /** `first` is what a newcomer sees. */
  constructor(first: Partial<Tab>) {
    this.current =
      this.all.find((tab) => tab.id === settings.value.current) ??
      this.all[0] ??
      this.create(first);
    const files = byId<HTMLInputElement>("files");
    onClick("new", () => this.createNamed());
    onClick("open", () => files.click());
    onClick("save", () => this.save());
    onClick("rename", () => this.rename());
    files.addEventListener("change", () => {
      const chosen = [...(files.files ?? [])];
      files.value = "";
      attempt(() => this.open(chosen));
    });
    watchTabs((id, tab) => {
      const known = this.all.find((other) => other.id === id);
      if (!tab) return known && this.remove(known);
      if (known) Object.assign(known, tab);
      else this.all.push(tab);
      this.draw();
      if (known === this.current) this.onSwitch();
    });
    new ResizeObserver(() => this.keepInSight()).observe(byId("tabs"));
    this.draw();
  }

  add(contents: Partial<Tab>): void {
    this.bringToFront(this.create(contents));
    this.onOpen();
  }

  get options(): Options {
    return this.current.options ?? shaped(settings.value, NO_OPTIONS);
  }

  changeOptions(changes: Partial<Options>): void {
    if (!this.current.options) return settings.change(changes);
    this.change({ options: { ...this.options, ...changes } });
    this.onSwitch();
  }

  change(changes: Partial<Tab>): void {
    storeTab(Object.assign(this.current, changes));
    this.draw();
  }

  save(): void {
    download(
      this.current.name,
      new Blob([this.current.text], { type: "application/octet-stream" }),
    );
    this.change({ saved: true });
  }

  draw(): void {
    this.all.sort((a, b) => a.created - b.created);
    const hadFocus = byId("tabs").contains(document.activeElement);
    byId("tabs").replaceChildren(...this.all.map((tab) => this.label(tab)));
    if (hadFocus) this.focus();
    this.keepInSight();
  }

  private focus(): void {
    byId("tabs").querySelector<HTMLElement>(".current .name")?.focus();
  }

  private keepInSight(): void {
    byId("tabs").querySelector(".current")?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }

  private label(tab: Tab): HTMLElement {
    const open = (): void => {
      this.bringToFront(tab);
      this.onOpen();
    };
    const name = button(tab.saved ? "name" : "name unsaved", open, tab.name);
    name.setAttribute("aria-current", String(tab === this.current));
    const close = button("close", () => this.close(tab), "×");
    close.setAttribute("aria-label", `${say("close")} ${tab.name}`);
    return element("span", tab === this.current ? "current" : "", name, close);
  }

  private create(contents: Partial<Tab>): Tab {
    const created = Math.max(0, ...this.all.map((tab) => tab.created)) + 1;
    const tab = {
      id: randomId(),
      created,
      name: say("untitled"),
      text: "",
      input: "",
      saved: true,
      ...contents,
    };
    this.all.push(tab);
    storeTab(tab);
    return tab;
  }

  private bringToFront(tab: Tab): void {
    this.current = tab;
    settings.change({ current: tab.id });
    this.draw();
    this.onSwitch();
  }

  private async createNamed(): Promise<void> {
    const name = await ask(say("askName"), say("accept"), say("untitled"));
    if (name) this.add({ name });
  }

  /** One file that cannot be opened does not keep the others out. */
  private async open(files: File[]): Promise<void> {
    const failures: string[] = [];
    for (const file of files) {
      await api.decode(file).then(
        (text) => this.add({ name: file.name, text }),
        (error: unknown) => failures.push(`${file.name}: ${reason(error)}`),
      );
    }
    if (failures.length > 0) throw new Error(failures.join("; "));
  }

  private async rename(): Promise<void> {
    const name = await ask(say("askName"), say("accept"), this.current.name);
    if (!name) return;
    this.change({ name });
    this.onSwitch();
  }

  private async close(tab: Tab): Promise<void> {
    if (!tab.saved && (await ask(say("askClose", tab.name), say("discard"))) === null) return;
    // Before the old one goes, or each open window would make a blank tab of its own.
    if (this.all.length === 1) this.create({});
    forgetTab(tab);
    this.remove(tab);
    this.focus();
  }

  private remove(tab: Tab): void {
    const index = this.all.indexOf(tab);
    this.all = this.all.filter((other) => other !== tab);
    if (tab !== this.current) this.draw();
    else this.bringToFront(this.all[index] ?? this.all.at(-1) ?? this.create({}));
  }
}
