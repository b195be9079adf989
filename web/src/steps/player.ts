// The controls that move through a sequence of steps. The slider holds the current step's index.

import { onClick } from "../actions";
import { byId, setMessage } from "../dom";
import type { Editor } from "../editor/editor";
import { preferences } from "../files/settings";
import { clamp } from "../numbers";
import { type Message, say } from "../words/say";
import type { Sequence, Unit } from "./sequence";

/** How long Play shows each step at a speed of 1. */
const INTERVAL_MS = 1000;

/** The step at which the user is. It is kept when an edit replaces the sequence. */
export interface Bookmark {
  index: number;
  /** A user who is at the last step stays at the last step when an edit adds steps. */
  isAtEnd: boolean;
}

export class Player {
  private sequence: Sequence | null = null;
  private bookmark: Bookmark = { index: 0, isAtEnd: false };
  /** Null unless Play is going. */
  private timer: number | null = null;
  private readonly slider = byId<HTMLInputElement>("slider");
  private readonly unitMenu = byId<HTMLSelectElement>("unit");
  private readonly speedMenu = byId<HTMLSelectElement>("speed");

  constructor(private readonly editor: Editor) {
    onClick("first", () => this.jumpTo(0));
    onClick("back", () => this.move(-1));
    onClick("forward", () => this.move(1));
    onClick("last", () => this.jumpToEnd());
    onClick("play", () => this.togglePlaying());
    // These two are the welcome's buttons. They disappear with it, so they pass the focus on.
    onClick("begin", () => {
      this.move(1);
      byId("forward").focus();
    });
    onClick("skip", () => {
      this.jumpToEnd();
      byId("back").focus();
    });
    this.slider.oninput = () => this.jumpTo(this.index);
    editor.onClickLine = (line) => {
      const index = this.sequence?.firstStepOn(line) ?? -1;
      if (index >= 0) this.jumpTo(index, { scrollsSource: false });
    };
    this.unitMenu.onchange = () => preferences.change({ unit: this.unitMenu.value });
    this.speedMenu.onchange = () => preferences.change({ speed: Number(this.speedMenu.value) });
    preferences.watch(["unit", "speed", "welcomed"], () => this.applyPreferences());
    this.applyPreferences();
  }

  get index(): number {
    return this.slider.valueAsNumber;
  }

  get hasSteps(): boolean {
    return this.sequence !== null;
  }

  /** Each view has its own name for the unit that stops at every step. */
  nameSmallestUnit(name: Message): void {
    byId("by-event").textContent = say(name);
  }

  show(sequence: Sequence, note: string | null, bookmark: Bookmark): void {
    this.sequence = sequence;
    this.bookmark = bookmark;
    setMessage("steps-note", note ?? "");
    this.slider.max = `${Math.max(0, sequence.length - 1)}`;
    this.pause();
    this.applyPreferences();
    // The bookmark is not moved. So if a half-typed edit leaves the program with fewer steps for
    // a moment, the user is back at the same step once the edit is finished.
    this.showStep(bookmark.isAtEnd ? this.lastIndex : bookmark.index, { scrollsSource: false });
  }

  hide(): void {
    this.pause();
    this.sequence = null;
    this.editor.markToken(null);
  }

  /** Moves back or forward by the chosen unit. */
  move(direction: -1 | 1): void {
    this.jumpTo(this.nextStop(this.index, direction));
  }

  jumpTo(index: number, { scrollsSource } = { scrollsSource: true }): void {
    if (!preferences.value.welcomed) preferences.change({ welcomed: true });
    this.pause();
    this.showStep(index, { scrollsSource });
    this.updateBookmark();
  }

  jumpToEnd(): void {
    this.jumpTo(this.lastIndex);
  }

  /** Draws the current step again, for a page whose layout has changed. */
  showAgain(): void {
    this.jumpTo(this.index);
  }

  scrollSourceToStep(): void {
    this.showStep(this.index, { scrollsSource: true });
  }

  /** Keeps the user at this step when more are added, even if it is now the last. */
  stayAtThisStep(): void {
    this.bookmark.index = this.index;
    this.bookmark.isAtEnd = false;
  }

  private get lastIndex(): number {
    return Number(this.slider.max);
  }

  private get isPlaying(): boolean {
    return this.timer !== null;
  }

  private updateBookmark(): void {
    this.bookmark.index = this.index;
    this.bookmark.isAtEnd = this.index > 0 && this.index === this.lastIndex;
  }

  /**
   * The next step at which a move by the chosen unit stops. It always stops at the first and the
   * last step. A move beyond either gives an index out of range, which `showStep` corrects.
   */
  private nextStop(from: number, direction: -1 | 1): number {
    const unit = this.unitMenu.value as Unit;
    let index = from + direction;
    while (index > 0 && index < this.lastIndex && !this.sequence?.isStop(index, unit)) {
      index += direction;
    }
    return index;
  }

  private applyPreferences(): void {
    const { unit, speed, welcomed } = preferences.value;
    // A stored choice may not be in its menu. Run by steps, for example, hides "by action".
    this.unitMenu.value = unit;
    const unitOption = this.unitMenu.selectedOptions[0];
    if (!unitOption || unitOption.hidden) this.unitMenu.value = "event";
    this.speedMenu.value = `${speed}`;
    if (this.speedMenu.value === "") this.speedMenu.value = "1";
    document.body.classList.toggle("welcoming", !welcomed);
    // Play starts again, so that it takes the new speed.
    if (this.isPlaying) this.play();
    else this.pause();
  }

  private togglePlaying(): void {
    const wasPlaying = this.isPlaying;
    // A jump also pauses. At the end, Play starts from the beginning.
    this.jumpTo(this.index === this.lastIndex ? 0 : this.index);
    if (!wasPlaying) this.play();
  }

  private play(): void {
    this.pause();
    this.timer = setInterval(() => this.advance(), INTERVAL_MS / Number(this.speedMenu.value));
    byId("play").textContent = say("pause");
  }

  private pause(): void {
    if (this.timer !== null) clearInterval(this.timer);
    this.timer = null;
    byId("play").textContent = say("play");
  }

  private advance(): void {
    // The source must not scroll away from someone who is typing in it.
    this.showStep(this.nextStop(this.index, 1), { scrollsSource: !this.editor.hasFocus });
    this.updateBookmark();
    if (this.index === this.lastIndex) this.pause();
  }

  private showStep(wanted: number, { scrollsSource }: { scrollsSource: boolean }): void {
    if (!this.sequence) return;
    const { length } = this.sequence;
    const index = clamp(Math.floor(wanted), 0, this.lastIndex);
    this.slider.valueAsNumber = index;
    byId("step-number").textContent = `${Math.min(index + 1, length)} / ${length}`;
    const unit = this.unitMenu.value as Unit;
    const range = this.sequence.show({ first: this.nextStop(index, -1) + 1, last: index, unit });
    this.editor.markToken(range, scrollsSource);
  }
}
