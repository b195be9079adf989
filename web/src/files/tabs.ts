// The open files, and what the File menu does with them.

import { attempt, button, notify, onClick, reasonOf } from "../actions";
import type { Options } from "../answers";
import { api } from "../api";
import { randomId } from "../browser/random";
import { byId } from "../dom";
import { askForText, askToConfirm } from "../frame/dialog";
import { languageOf, stemOf } from "../languages";
import { say } from "../words/say";
import { withDefaults } from "./defaults";
import { onFilesDropped } from "./dropping";
import { MAX_NAME_LENGTH } from "./link";
import { saveText } from "./saving";
import { DEFAULT_OPTIONS, settings } from "./settings";
import {
  type Tab,
  askBeforeLosingWork,
  forgetTab,
  loadTabs,
  storeTab,
  watchTabs,
} from "./stored-tabs";
import { TabStrip, titleOf } from "./tab-strip";

async function askForName(suggestion: string): Promise<string | undefined> {
  const name = await askForText(say("askName"), suggestion);
  return name?.slice(-MAX_NAME_LENGTH);
}

/** Whether the tab still is as the sample or the link has it. */
function isUnchanged(tab: Tab, original: Partial<Tab>): boolean {
  const { name, text, input = "", options } = original;
  const hasSameOptions = JSON.stringify(tab.options) === JSON.stringify(options);
  return tab.name === name && tab.text === text && tab.input === input && hasSameOptions;
}

export class Tabs {
  /** Another tab is in front, or something other than typing has changed the one in front. */
  onSwitch: () => void = () => {};
  /** The user has brought a tab to the front in order to work in it. */
  onOpen: () => void = () => {};
  current: Tab;
  private all = loadTabs();
  private readonly strip = new TabStrip();

  /** `firstTab` is opened if no tab is stored. */
  constructor(firstTab: Partial<Tab>) {
    const lastInFront = this.withId(settings.value.current);
    this.current = lastInFront ?? this.all[0] ?? this.create(firstTab);
    this.strip.onChoose = (tab) => this.open(tab);
    this.strip.onClose = (tab) => this.close(tab);
    this.setUpFileMenu();
    watchTabs(
      (tab) => this.storedElsewhere(tab),
      (id) => this.closedElsewhere(id),
    );
    askBeforeLosingWork();
    this.draw();
  }

  add(contents: Partial<Tab>): void {
    this.open(this.create(contents));
  }

  /** Opens a sample or a link. If it has a tab already, that one comes to the front, as it is. */
  findOrAdd(contents: Partial<Tab>): void {
    const known = this.all.find((tab) => tab.origin === contents.origin);
    if (!known) {
      this.add(contents);
      return;
    }
    this.open(known);
    if (isUnchanged(known, contents)) return;
    const openOriginal = button("", () => this.add(contents), say("openOriginal"));
    notify(say("foundAgain", titleOf(known, this.all)), openOriginal);
  }

  /** The options that apply to the tab in front. */
  get options(): Options {
    return this.current.options ?? withDefaults(settings.value, DEFAULT_OPTIONS);
  }

  changeOptions(changes: Partial<Options>): void {
    if (this.current.options) {
      this.change({ options: { ...this.current.options, ...changes } });
      this.onSwitch();
    } else {
      settings.change(changes);
    }
  }

  /** Changes the tab in front, and stores it. */
  change(changes: Partial<Tab>): void {
    Object.assign(this.current, changes);
    storeTab(this.current);
    this.draw();
  }

  save(): void {
    const isSaved = saveText(this.current.name, this.current.text);
    if (isSaved) this.change({ saved: true });
  }

  draw(): void {
    this.all.sort((a, b) => a.created - b.created);
    this.strip.draw(this.all, this.current);
  }

  private setUpFileMenu(): void {
    const picker = byId<HTMLInputElement>("files");
    onClick("new", () => this.addNamed());
    onClick("open", () => picker.click());
    onClick("save", () => this.save());
    onClick("rename", () => this.rename());
    onFilesDropped((files) => attempt(() => this.addFiles(files)));
    picker.addEventListener("change", () => {
      const files = [...(picker.files ?? [])];
      // Without this, choosing the same file again would cause no event.
      picker.value = "";
      attempt(() => this.addFiles(files));
    });
  }

  private withId(id: string): Tab | undefined {
    return this.all.find((tab) => tab.id === id);
  }

  private storedElsewhere(tab: Tab): void {
    const known = this.withId(tab.id);
    if (known) Object.assign(known, tab);
    else this.all.push(tab);
    this.draw();
    if (known === this.current) this.onSwitch();
  }

  private closedElsewhere(id: string): void {
    const known = this.withId(id);
    if (known) this.remove(known);
  }

  private create(contents: Partial<Tab>): Tab {
    const newest = Math.max(0, ...this.all.map((tab) => tab.created));
    const tab = {
      id: randomId(),
      created: newest + 1,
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

  private open(tab: Tab): void {
    this.bringToFront(tab);
    this.onOpen();
  }

  private bringToFront(tab: Tab): void {
    this.current = tab;
    settings.change({ current: tab.id });
    this.draw();
    this.onSwitch();
  }

  private async addNamed(): Promise<void> {
    const name = await askForName(stemOf(say("untitled")) + languageOf(this.current.name).ending);
    if (name) this.add({ name });
  }

  /** If a file cannot be opened, the others still are. */
  private async addFiles(files: File[]): Promise<void> {
    const failures: string[] = [];
    for (const file of files) {
      try {
        this.add({ name: file.name, text: await api.decode(file) });
      } catch (error) {
        failures.push(`${file.name}: ${reasonOf(error)}`);
      }
    }
    if (failures.length > 0) throw new Error(failures.join("; "));
  }

  private async rename(): Promise<void> {
    const name = await askForName(this.current.name);
    if (!name) return;
    this.change({ name });
    this.onSwitch();
  }

  private async close(tab: Tab): Promise<void> {
    if (!tab.saved) {
      const question = say("askClose", titleOf(tab, this.all));
      const isConfirmed = await askToConfirm(question, say("discard"));
      if (!isConfirmed) return;
    }
    // A blank tab replaces the last one. It is stored first: otherwise each open window would
    // find itself with no tab, and make a blank one of its own.
    if (this.all.length === 1) this.create({});
    forgetTab(tab);
    this.remove(tab);
    this.strip.focusCurrent();
  }

  private remove(tab: Tab): void {
    const index = this.all.indexOf(tab);
    this.all = this.all.filter((other) => other !== tab);
    if (tab === this.current) {
      const neighbour = this.all[index] ?? this.all.at(-1);
      this.bringToFront(neighbour ?? this.create({}));
    } else {
      this.draw();
    }
  }
}
