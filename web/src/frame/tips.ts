// Says what a thing is when the pointer rests on it or the keyboard reaches it.
//
// An element has a tip if it has `data-hint`, which names a message, or `data-tip`, which holds
// the text itself.

import { byId, isVisible, setMessage } from "../dom";
import { clamp } from "../numbers";
import { type Message, say } from "../words/say";

const POINTER_DELAY_MS = 350;
const GAP_PX = 6;

let timer = 0;
/** The element that a screen reader describes with the tip. */
let described: Element | null = null;

/**
 * A tip must not cover what the user is reading. So it goes above a control, whose result shows
 * under it, and below a grammar symbol, whose step is explained above it.
 */
function placeTip(tip: HTMLElement, owner: HTMLElement): void {
  // The tip is measured at the left edge, where the window does not squeeze it.
  tip.style.left = "0";
  const { left, top, bottom } = owner.getBoundingClientRect();
  const below = bottom + GAP_PX;
  const above = top - GAP_PX - tip.offsetHeight;
  const fitsBelow = below + tip.offsetHeight < innerHeight;
  const prefersBelow = owner.matches("[data-tip]") && fitsBelow;
  tip.style.top = `${prefersBelow || above < 0 ? below : above}px`;
  tip.style.left = `${clamp(left, GAP_PX, innerWidth - tip.offsetWidth - GAP_PX)}px`;
}

function showTip(target: Element, owner: HTMLElement): void {
  if (!isVisible(owner)) return;
  const tip = byId("tip");
  described = target;
  target.setAttribute("aria-describedby", tip.id);
  setMessage(tip.id, owner.dataset.tip ?? say(owner.dataset.hint as Message));
  tip.hidden = false;
  placeTip(tip, owner);
}

function hideTip(): void {
  clearTimeout(timer);
  byId("tip").hidden = true;
  described?.removeAttribute("aria-describedby");
}

function showTipAfter(delay: number, target: Element): void {
  hideTip();
  const owner = target.closest<HTMLElement>("[data-hint], [data-tip]");
  if (owner) timer = setTimeout(() => showTip(target, owner), delay);
}

function setUpPointerTips(): void {
  let pointed: EventTarget | null = null;
  let place = "";
  // When the page changes under a still pointer, the browser sends events as if it had moved.
  addEventListener("mousemove", ({ target, screenX, screenY }) => {
    const hasMoved = place !== `${screenX},${screenY}`;
    place = `${screenX},${screenY}`;
    if (!hasMoved || target === pointed) return;
    pointed = target;
    if (target instanceof Element) showTipAfter(POINTER_DELAY_MS, target);
  });
  addEventListener("mouseout", () => {
    pointed = null;
    hideTip();
  });
}

function setUpFocusTips(): void {
  // The page also moves the focus by itself, as from Run to Stop. That shows no tip.
  let isTabbing = false;
  addEventListener("keydown", ({ key }) => {
    isTabbing = key === "Tab";
  });
  addEventListener("pointerdown", () => {
    isTabbing = false;
  });
  addEventListener("focusin", ({ target }) => {
    if (!(target instanceof Element) || target.matches("[type=text]")) return;
    // A finger cannot hover, so a grammar symbol, which does nothing else, shows its tip on a tap.
    if (isTabbing || target.matches("[data-tip]")) showTipAfter(0, target);
  });
}

export function setUpTips(): void {
  setUpPointerTips();
  setUpFocusTips();
  for (const kind of ["focusout", "pointerdown", "keydown"]) {
    addEventListener(kind, hideTip, { capture: true });
  }
}
