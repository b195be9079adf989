// The open files.

import { api } from "./api";
import { ask, attempt, byId, download, element, onClick, reason } from "./dom";
import { say } from "./messages";
import {
  type Tab,
  changeSettings,
  forgetTab,
  loadTabs,
  settings,
  storeTab,
  watchTabs,
} from "./storage";

export class Tabs {
  /** Another tab is in front, or the one in front was changed by anything but typing. */
  onSwitch: () => void = () => {};
  current: Tab;
  private all = loadTabs();

  /** `first` is what a newcomer sees. */
  constructor(first: Partial<Tab>) {
    this.current =
      this.all.find((tab) => tab.id === settings.current) ?? this.all[0] ?? this.create(first);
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
    watchTabs((tab) => {
      this.all = [...this.all.filter(({ id }) => id !== tab.id), tab];
      if (tab.id === this.current.id) this.bringToFront(tab);
      else this.draw();
    });
  }

  add(contents: Partial<Tab>): void {
    this.bringToFront(this.create(contents));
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
    byId("tabs").replaceChildren(...this.all.map((tab) => this.label(tab)));
  }

  private label(tab: Tab): HTMLElement {
    const name = element("button", tab.saved ? "name" : "name unsaved", tab.name);
    name.setAttribute("aria-current", String(tab === this.current));
    name.onclick = () => this.bringToFront(tab);
    const close = element("button", "close", "×");
    close.setAttribute("aria-label", `${say("close")} ${tab.name}`);
    close.onclick = () => attempt(() => this.close(tab));
    return element("span", tab === this.current ? "current" : "", name, close);
  }

  private create(contents: Partial<Tab>): Tab {
    const created = Math.max(0, ...this.all.map((tab) => tab.created)) + 1;
    const tab = {
      id: crypto.randomUUID(),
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
    changeSettings({ current: tab.id });
    this.draw();
    byId("tabs").querySelector(".current")?.scrollIntoView({ block: "nearest", inline: "nearest" });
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
    const index = this.all.indexOf(tab);
    this.all = this.all.filter(({ id }) => id !== tab.id);
    forgetTab(tab);
    if (tab.id !== this.current.id) this.draw();
    else this.bringToFront(this.all[index] ?? this.all.at(-1) ?? this.create({}));
  }
}
