// The controls that move through steps.

import { byId, clamp, onClick, withCode } from "../dom";
import type { Editor } from "../editor/editor";
import { preferences } from "../files/storage";
import { say } from "../words/say";
import type { Unit, Walk } from "./stage";

/** At a speed of 1, which leaves time to read the sentence's point. */
const INTERVAL_MS = 1000;

/** A place in a walk, which outlives it: each tab keeps its own. */
export interface Bookmark {
  index: number;
  /** If so it stays there when an edit adds steps. */
  isAtEnd: boolean;
}

export class Player {
  private walk: Walk | null = null;
  private bookmark: Bookmark = { index: 0, isAtEnd: false };
  private timer: number | null = null;
  private readonly slider = byId<HTMLInputElement>("slider");
  private readonly unit = byId<HTMLSelectElement>("unit");
  private readonly speed = byId<HTMLSelectElement>("speed");

  constructor(private readonly editor: Editor) {
    onClick("first", () => this.jump(0));
    onClick("back", () => this.move(-1));
    onClick("forward", () => this.move(1));
    onClick("last", () => this.jump(Infinity));
    onClick("begin", () => {
      this.move(1);
      byId("forward").focus();
    });
    onClick("skip", () => {
      this.jump(Infinity);
      byId("back").focus();
    });
    onClick("play", () => {
      const wasPlaying = this.timer !== null;
      this.jump(this.index === this.lastIndex ? 0 : this.index);
      this.setPlaying(!wasPlaying);
    });
    this.slider.oninput = () => this.jump(this.slider.valueAsNumber);
    editor.onClickLine = (line) => {
      const index = this.walk?.firstOn(line) ?? -1;
      if (index >= 0) this.jump(index, false);
    };
    this.unit.onchange = () => preferences.change({ unit: this.unit.value });
    this.speed.onchange = () => preferences.change({ speed: Number(this.speed.value) });
    preferences.watch(["unit", "speed", "welcomed"], () => this.applyPreferences());
    this.applyPreferences();
  }

  show(walk: Walk, note: string | null, bookmark: Bookmark): void {
    [this.walk, this.bookmark] = [walk, bookmark];
    byId("steps-note").replaceChildren(...withCode(note ?? ""));
    this.slider.max = `${Math.max(0, walk.length - 1)}`;
    this.setPlaying(false);
    this.applyPreferences();
    // The bookmark stays as it is, so an edit that breaks the program for a moment loses no place.
    this.goTo(bookmark.isAtEnd ? Infinity : bookmark.index, false);
  }

  hide(): void {
    this.setPlaying(false);
    this.walk = null;
    this.editor.markToken(null);
  }

  /** By one step of the chosen size. */
  move(direction: -1 | 0 | 1): void {
    this.jump(direction ? this.stopFrom(this.index, direction) : this.index);
  }

  jump(index: number, followsInSource = true): void {
    if (!preferences.value.welcomed) preferences.change({ welcomed: true });
    this.setPlaying(false);
    this.goTo(index, followsInSource);
    this.keepPlace();
  }

  private get index(): number {
    return this.slider.valueAsNumber;
  }

  private get lastIndex(): number {
    return Number(this.slider.max);
  }

  private keepPlace(): void {
    Object.assign(this.bookmark, {
      index: this.index,
      isAtEnd: this.index > 0 && this.index === this.lastIndex,
    });
  }

  private stopFrom(index: number, direction: -1 | 1): number {
    do index += direction;
    while (
      index > 0 &&
      index < this.lastIndex &&
      !this.walk?.isStop(index, this.unit.value as Unit)
    );
    return index;
  }

  private applyPreferences(): void {
    const { unit, speed, welcomed } = preferences.value;
    this.unit.value = unit;
    if (this.unit.selectedOptions[0]?.hidden !== false) this.unit.value = "event";
    this.speed.value = `${speed}`;
    this.speed.value ||= "1";
    document.body.classList.toggle("welcoming", !welcomed);
    this.setPlaying(this.timer !== null);
  }

  private setPlaying(isPlaying: boolean): void {
    const advance = (): void => {
      this.goTo(this.stopFrom(this.index, 1), !this.editor.hasFocus);
      this.keepPlace();
      if (this.index === this.lastIndex) this.setPlaying(false);
    };
    if (this.timer !== null) clearInterval(this.timer);
    this.timer = isPlaying ? setInterval(advance, INTERVAL_MS / Number(this.speed.value)) : null;
    byId("play").textContent = say(isPlaying ? "pause" : "play");
  }

  private goTo(wanted: number, followsInSource: boolean): void {
    if (!this.walk) return;
    const index = (this.slider.valueAsNumber = clamp(Math.floor(wanted), 0, this.lastIndex));
    byId("step-number").textContent =
      `${Math.min(index + 1, this.walk.length)} / ${this.walk.length}`;
    this.editor.markToken(this.walk.show(index, this.stopFrom(index, -1)), followsInSource);
  }
}
