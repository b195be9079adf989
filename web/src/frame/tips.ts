// Says what a thing is when the pointer rests on it or the keyboard reaches it.

import { byId, clamp, withCode } from "../dom";
import { type Message, say } from "../words/say";

const DELAY_MS = 350;
const GAP = 6;

/** A `data-hint` names a message; a `data-tip` is the text itself. */
function tipOf({ dataset }: HTMLElement): string {
  return dataset.tip ?? say(dataset.hint as Message);
}

export function setUpTips(): void {
  const tip = byId("tip");
  let timer = 0;
  let described: Element | null = null;
  const hide = (): void => {
    clearTimeout(timer);
    tip.hidden = true;
    described?.removeAttribute("aria-describedby");
  };
  const showSoon = (target: EventTarget | null, delay: number): void => {
    hide();
    const owner =
      target instanceof Element && target.closest<HTMLElement>("[data-hint], [data-tip]");
    if (!owner) return;
    timer = setTimeout(() => {
      if (!owner.checkVisibility()) return;
      (described = target).setAttribute("aria-describedby", tip.id);
      tip.replaceChildren(...withCode(tipOf(owner)));
      Object.assign(tip, { hidden: false }).style.left = "0";
      const { left, top, bottom } = owner.getBoundingClientRect();
      const fitsBelow = bottom + GAP + tip.offsetHeight < innerHeight;
      tip.style.top = `${fitsBelow ? bottom + GAP : top - GAP - tip.offsetHeight}px`;
      tip.style.left = `${clamp(left, GAP, innerWidth - tip.offsetWidth - GAP)}px`;
    }, delay);
  };
  addEventListener("mouseover", ({ target }) => showSoon(target, DELAY_MS));
  addEventListener("focusin", ({ target }) => {
    // A tap has no hover, so what can only be explained is explained on any focus.
    const isWanted =
      target instanceof Element && target.matches(":focus-visible:not([type=text]), [data-tip]");
    if (isWanted) showSoon(target, 0);
  });
  for (const kind of ["focusout", "pointerdown", "keydown"]) addEventListener(kind, hide, true);
}
