// Presentation mode: only the source and the step, driven by a keyboard or a clicker.

import { byId, onClick } from "../dom";
import type { Player } from "../steps/player";

export function setUpPresentation(player: Player, showSteps: () => void): void {
  const root = document.documentElement;
  const present = (isOn: boolean): void => {
    root.classList.toggle("presenting", isOn);
    byId(isOn ? "now" : "present").focus();
    dispatchEvent(new Event("resize"));
    if (isOn) showSteps();
    player.move(0);
  };
  // Keys are for stepping, not for typing.
  byId("editor").addEventListener("focusin", () => {
    if (root.classList.contains("presenting")) byId("now").focus();
  });
  onClick("present", () => present(true));
  onClick("leave", () => present(false));
  addEventListener("keydown", (event) => {
    const target = event.target as Element;
    const isPresenting = root.classList.contains("presenting");
    if (isPresenting && event.key === "Escape") return present(false);
    // Elsewhere the same keys work wherever they mean nothing else.
    const isFree = isPresenting
      ? !target.matches("[type=text], .grip")
      : target.matches("#controls button, #now, #now span");
    const act = {
      ArrowLeft: () => player.move(-1),
      ArrowUp: () => player.move(-1),
      PageUp: () => player.move(-1),
      ArrowRight: () => player.move(1),
      ArrowDown: () => player.move(1),
      PageDown: () => player.move(1),
      Home: () => player.jump(0),
      End: () => player.jump(Infinity),
    }[event.key];
    if (!act || !isFree || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    act();
  });
}
