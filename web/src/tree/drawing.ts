// Makes the SVG shapes for the part of a tree that is in sight. layout.ts explains the words
// *along*, *across* and *strip*.

import type { Content } from "../dom";
import { clamp } from "../numbers";
import type { Box, Layout } from "./layout";

/** A knob is the small circle, with + or −, that folds a node. */
const KNOB_RADIUS = 6;
/** Half the length of each stroke of that sign. */
const SIGN_ARM = 3;
/** What is this close to being in sight is drawn too. */
const OVERDRAW = 32;

export interface Point {
  x: number;
  y: number;
}

export interface Rectangle extends Point {
  width: number;
  height: number;
}

interface Interval {
  start: number;
  end: number;
}

export interface BoxListener {
  onClick(box: Box): void;
  onFold(box: Box): void;
}

export function svgElement(
  tag: string,
  attributes: Record<string, string | number>,
  ...children: Content[]
): SVGElement {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, `${value}`);
  made.append(...children);
  return made;
}

function isNear(interval: Interval, sight: Interval): boolean {
  return interval.end > sight.start - OVERDRAW && interval.start < sight.end + OVERDRAW;
}

function isFirstOrLastChild(box: Box, parent: Box): boolean {
  const isFirst = box.index === parent.index + 1;
  const roomAfter = parent.stripStart + parent.stripSize - (box.stripStart + box.stripSize);
  return isFirst || roomAfter < 1;
}

export class Drawing {
  private readonly sightAcross: Interval;
  private readonly sightAlong: Interval;

  /** `sight` is the part of the layout that is on the screen. */
  constructor(
    private readonly layout: Layout,
    sight: Rectangle,
  ) {
    const horizontal = { start: sight.x, end: sight.x + sight.width };
    const vertical = { start: sight.y, end: sight.y + sight.height };
    this.sightAcross = layout.isSideways ? vertical : horizontal;
    this.sightAlong = layout.isSideways ? horizontal : vertical;
  }

  /** `current` is the index of the node to mark. */
  shapes(current: number | null, listener: BoxListener): SVGElement[] {
    const nodes: SVGElement[] = [];
    let edges = "";
    for (const box of this.layout.boxes) {
      if (this.isBoxInSight(box)) nodes.push(this.nodeShape(box, box.index === current, listener));
      if (box.parent && this.isEdgeInSight(box.parent, box)) edges += this.edge(box.parent, box);
    }
    return [svgElement("path", { class: "edges", d: edges }), ...nodes];
  }

  /** The point at which the edge from its parent reaches the box. */
  entryOf(box: Box): Point {
    return this.point(this.middleOf(box), box.startAlong);
  }

  rectangleOf(box: Box, middleAcross: number): Rectangle {
    const corner = this.point(middleAcross - box.sizeAcross / 2, box.startAlong);
    const size = this.point(box.sizeAcross, box.sizeAlong);
    return { x: corner.x, y: corner.y, width: size.x, height: size.y };
  }

  private point(across: number, along: number): Point {
    return this.layout.isSideways ? { x: along, y: across } : { x: across, y: along };
  }

  /** An open box slides within its strip to stay in sight, so that its children show whose they are. */
  private middleOf(box: Box): number {
    if (box.state !== "open") return box.middleAcross;
    const half = box.sizeAcross / 2;
    const { start, end } = this.sightAcross;
    const inSight = clamp(box.middleAcross, start + half, end - half);
    return clamp(inSight, box.stripStart + half, box.stripStart + box.stripSize - half);
  }

  private isBoxInSight(box: Box): boolean {
    const start = this.middleOf(box) - box.sizeAcross / 2;
    const across = { start, end: start + box.sizeAcross };
    const along = { start: box.startAlong, end: box.startAlong + box.sizeAlong };
    return isNear(across, this.sightAcross) && isNear(along, this.sightAlong);
  }

  private isEdgeInSight(parent: Box, child: Box): boolean {
    if (!isNear({ start: parent.startAlong, end: child.startAlong }, this.sightAlong)) return false;
    // The edges to all the children share one line across. The edges to the first and the last
    // child draw all of that line, so any other edge matters only if its child's end is in sight.
    if (isFirstOrLastChild(child, parent)) {
      const strip = { start: parent.stripStart, end: parent.stripStart + parent.stripSize };
      return isNear(strip, this.sightAcross);
    }
    const middle = this.middleOf(child);
    return isNear({ start: middle, end: middle }, this.sightAcross);
  }

  /** An SVG path that leaves the parent, turns across, and turns again into the child. */
  private edge(parent: Box, child: Box): string {
    const turn = child.startAlong - KNOB_RADIUS;
    const corners = [
      this.point(this.middleOf(parent), parent.startAlong + parent.sizeAlong),
      this.point(this.middleOf(parent), turn),
      this.point(this.middleOf(child), turn),
      this.entryOf(child),
    ];
    return "M" + corners.map(({ x, y }) => `${x},${y}`).join("L");
  }

  private nodeShape(box: Box, isCurrent: boolean, listener: BoxListener): SVGElement {
    const middle = this.middleOf(box);
    const centre = this.point(middle, box.startAlong + box.sizeAlong / 2);
    const frame = svgElement("rect", { ...this.rectangleOf(box, middle), rx: 3 });
    const label = svgElement("text", { x: centre.x, y: centre.y }, box.node.label);
    const body = svgElement("g", {}, frame, label);
    body.onclick = () => listener.onClick(box);

    const shape = svgElement("g", { class: `node ${box.node.kind} ${box.state}` }, body);
    if (isCurrent) shape.classList.add("current");
    if (box.state !== "leaf") shape.append(this.knobShape(box, listener));
    return shape;
  }

  private knobShape(box: Box, listener: BoxListener): SVGElement {
    const { x, y } = this.point(this.middleOf(box), box.startAlong + box.sizeAlong + KNOB_RADIUS);
    const minus = `M${x - SIGN_ARM},${y}H${x + SIGN_ARM}`;
    const plus = `${minus}M${x},${y - SIGN_ARM}V${y + SIGN_ARM}`;
    const circle = svgElement("circle", { cx: x, cy: y, r: KNOB_RADIUS });
    const sign = svgElement("path", { d: box.state === "folded" ? plus : minus });
    const knob = svgElement("g", { class: "knob" }, circle, sign);
    knob.onclick = () => listener.onFold(box);
    return knob;
  }
}
