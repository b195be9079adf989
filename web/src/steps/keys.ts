// The keys that move through the steps.

import { isPresenting } from "../frame/presentation";
import type { Player } from "./player";

/** Whether the arrow keys have no other meaning on the element that has the focus. */
function areKeysFree(focused: Element): boolean {
  if (isPresenting()) return !focused.matches("[type=text], .grip");
  return focused.matches("#controls button, #now, #now span");
}

export function setUpSteppingKeys(player: Player): void {
  addEventListener("keydown", (event) => {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    if (!player.hasSteps || !areKeysFree(event.target as Element)) return;
    switch (event.key) {
      case "ArrowLeft":
      case "ArrowUp":
      case "PageUp":
        player.move(-1);
        break;
      case "ArrowRight":
      case "ArrowDown":
      case "PageDown":
        player.move(1);
        break;
      case "Home":
        player.jumpTo(0);
        break;
      case "End":
        player.jumpToEnd();
        break;
      default:
        return;
    }
    event.preventDefault();
  });
}
