// Draws a tree that can be moved and zoomed. Only what is in sight is drawn.

import { select } from "d3-selection";
import { type D3ZoomEvent, zoom, zoomIdentity } from "d3-zoom";

import { byId, clamp, rem } from "../dom";
import type { Box, Layout } from "./layout";

const ZOOM_STEP = 1.3;
const PAN_STEP = 80;
export const MARGIN = 8;
const KNOB = 6;

function shape(
  tag: string,
  attributes: Record<string, string | number>,
  ...children: (Node | string)[]
): SVGElement {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, `${value}`);
  made.append(...children);
  return made;
}

/** The scale at which labels are as large as the page's text. */
export function naturalScale(): number {
  return rem() / 14;
}

export class Graph {
  onClick: (box: Box) => void = () => {};
  onFold: (box: Box) => void = () => {};
  onResize: () => void = () => {};
  private layout: Layout = { boxes: [], isSideways: false, width: 0, height: 0 };
  private current: number | null = null;
  private transform = zoomIdentity;
  private isDrawingDue = false;
  readonly svg: SVGSVGElement;
  private readonly zoom = zoom<SVGSVGElement, unknown>().scaleExtent([0.2, 4]).clickDistance(4);

  constructor(id: string) {
    this.svg = byId<SVGSVGElement>(id);
    this.zoom.on("zoom", (event: D3ZoomEvent<SVGSVGElement, unknown>) => {
      this.transform = event.transform;
      this.drawSoon();
    });
    // Some of the tree always stays in sight, so it cannot get lost.
    this.zoom.constrain(({ x, y, k }, [, [width, height]]) => {
      const kept = (offset: number, size: number, room: number): number =>
        clamp(offset, PAN_STEP / 2 - size * k, room - PAN_STEP / 2);
      return zoomIdentity
        .translate(kept(x, this.layout.width, width), kept(y, this.layout.height, height))
        .scale(k);
    });
    this.zoom.extent(() => [[0, 0], this.size]);
    select(this.svg).call(this.zoom).on("dblclick.zoom", null);
    new ResizeObserver(() => this.onResize()).observe(this.svg);
    this.svg.addEventListener("keydown", (event) => {
      if (!event.ctrlKey && !event.metaKey && this.press(event.key)) event.preventDefault();
    });
  }

  get size(): [number, number] {
    const { width, height } = this.svg.getBoundingClientRect();
    return [width, height];
  }

  /** The node `anchor` stays where it is on the screen, if it was there. */
  show(layout: Layout, current: number | null, anchor?: number): void {
    const before = this.centreOf(anchor);
    [this.layout, this.current] = [layout, current];
    const after = this.centreOf(anchor);
    const [dx, dy] = before && after ? [before[0] - after[0], before[1] - after[1]] : [0, 0];
    this.zoom.translateBy(select(this.svg), dx, dy);
  }

  /** In the middle, or from its start if it does not fit. */
  centre(scale: number): void {
    const [width, height] = this.size;
    const left = Math.max(MARGIN, (width - this.layout.width * scale) / 2);
    const top = Math.max(MARGIN, (height - this.layout.height * scale) / 2);
    this.zoom.transform(select(this.svg), zoomIdentity.translate(left, top).scale(scale));
  }

  /** Moves no more than it takes to show the current node. */
  reveal(): void {
    const box = this.layout.boxes.find(({ index }) => index === this.current);
    if (!box) return;
    const { x, y, width, height } = this.frameOf(box, box.across);
    const [[left, top], [right, bottom]] = this.sight();
    const shift = (start: number, end: number, least: number, most: number): number =>
      Math.max(least - start, Math.min(0, most - end));
    this.zoom.translateBy(
      select(this.svg),
      shift(x, x + width, left, right),
      shift(y, y + height, top, bottom),
    );
  }

  /** Tells whether the key means anything. */
  press(key: string): boolean {
    const [surface, pan] = [select(this.svg), PAN_STEP / this.transform.k];
    const act = {
      "+": () => this.zoom.scaleBy(surface, ZOOM_STEP),
      "-": () => this.zoom.scaleBy(surface, 1 / ZOOM_STEP),
      ArrowLeft: () => this.zoom.translateBy(surface, pan, 0),
      ArrowRight: () => this.zoom.translateBy(surface, -pan, 0),
      ArrowUp: () => this.zoom.translateBy(surface, 0, pan),
      ArrowDown: () => this.zoom.translateBy(surface, 0, -pan),
    }[key];
    act?.();
    return act !== undefined;
  }

  private point(across: number, along: number): [number, number] {
    return this.layout.isSideways ? [along, across] : [across, along];
  }

  private frameOf(box: Box, across: number): Record<"x" | "y" | "width" | "height", number> {
    const [[x, y], [width, height]] = [
      this.point(across - box.breadth / 2, box.along),
      this.point(box.breadth, box.length),
    ];
    return { x, y, width, height };
  }

  private centreOf(index: number | undefined): [number, number] | undefined {
    const box = this.layout.boxes.find((placed) => placed.index === index);
    return box && this.point(this.slid(box, this.bounds()), box.along);
  }

  /** The corners of what is in sight, in the tree's own units. */
  private sight(): [[number, number], [number, number]] {
    const [width, height] = this.size;
    return [
      this.transform.invert([MARGIN, MARGIN]),
      this.transform.invert([width - MARGIN, height - MARGIN]),
    ];
  }

  private bounds(): Record<"first" | "last" | "near" | "far", number> {
    const [start, end] = this.sight();
    const [[first, near], [last, far]] = [this.point(...start), this.point(...end)];
    return { first, last, near, far };
  }

  /** A parent slides along its subtree to stay in sight, so that every branch shows whose it is. */
  private slid(
    { across, breadth, from, strip, state }: Box,
    { first, last }: Record<"first" | "last", number>,
  ): number {
    const half = breadth / 2;
    return state === "open"
      ? clamp(clamp(across, first + half, last - half), from + half, from + strip - half)
      : across;
  }

  private drawSoon(): void {
    if (this.isDrawingDue) return;
    this.isDrawingDue = true;
    requestAnimationFrame(() => {
      this.isDrawingDue = false;
      this.svg.replaceChildren(
        shape("g", { transform: this.transform.toString() }, ...this.shapes()),
      );
    });
  }

  private shapes(): SVGElement[] {
    const bounds = this.bounds();
    const isInSight = (from: number, to: number, start: number, end: number): boolean =>
      to > bounds.first - 4 * MARGIN &&
      from < bounds.last + 4 * MARGIN &&
      end > bounds.near - 4 * MARGIN &&
      start < bounds.far + 4 * MARGIN;
    const [edges, nodes]: [string[], SVGElement[]] = [[], []];
    for (const box of this.layout.boxes) {
      const { parent, along, length, breadth } = box;
      const across = this.slid(box, bounds);
      if (isInSight(across - breadth / 2, across + breadth / 2, along, along + length))
        nodes.push(this.node(box, across));
      // An edge to a child out of sight is drawn only for the outer ones, whose edges cover the rest.
      const isOuter =
        parent &&
        (box.index === parent.index + 1 || box.from + box.strip > parent.from + parent.strip - 1);
      if (
        !parent ||
        !isInSight(
          isOuter ? parent.from : across,
          isOuter ? parent.from + parent.strip : across,
          parent.along,
          along,
        )
      )
        continue;
      const [from, start, bend] = [
        this.slid(parent, bounds),
        parent.along + parent.length,
        along - KNOB,
      ];
      edges.push(
        `M${this.point(from, start)}L${this.point(from, bend)} ${this.point(across, bend)} ${this.point(across, along)}`,
      );
    }
    return [shape("path", { class: "edges", d: edges.join("") }), ...nodes];
  }

  private node(box: Box, across: number): SVGElement {
    const { node, state, index } = box;
    const [x, y] = this.point(across, box.along + box.length / 2);
    const body = shape(
      "g",
      {},
      shape("rect", { ...this.frameOf(box, across), rx: 3 }),
      shape("text", { x, y }, node.label),
    );
    body.onclick = () => this.onClick(box);
    const made = shape(
      "g",
      { class: `node ${node.kind} ${state} ${index === this.current ? "current" : ""}` },
      body,
    );
    if (state === "leaf") return made;
    const [cx, cy] = this.point(across, box.along + box.length + KNOB);
    const sign = `M${cx - 3} ${cy}h6${state === "folded" ? "m-3 -3v6" : ""}`;
    const knob = shape(
      "g",
      { class: "knob" },
      shape("circle", { cx, cy, r: KNOB }),
      shape("path", { d: sign }),
    );
    knob.onclick = () => this.onFold(box);
    made.append(knob);
    return made;
  }
}
