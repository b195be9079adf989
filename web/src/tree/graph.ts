// The surface on which a tree is shown. The user can move the tree and zoom it.
//
// The library d3-zoom follows the mouse and the fingers. Its transform moves the drawing by `x`
// and `y`, and scales it by `k`.

import { type Selection, select } from "d3-selection";
import { type D3ZoomEvent, type ZoomTransform, zoom, zoomIdentity } from "d3-zoom";

import { byId, isVisible, rem } from "../dom";
import { clamp } from "../numbers";
import { Drawing, type Point, type Rectangle, svgElement } from "./drawing";
import type { Box, Layout } from "./layout";

const MIN_SCALE = 0.2;
const MAX_SCALE = 4;
const ZOOM_STEP = 1.3;
const PAN_STEP_PX = 80;
const MARGIN_PX = 8;
/** This much of the tree always stays in sight, so that the user cannot lose it. */
const ALWAYS_IN_SIGHT_PX = 40;
/** A press that moves the pointer no more than this is a click, and not a drag. */
const CLICK_DISTANCE_PX = 4;

/** The scale at which labels are about as large as the page's text. */
export function naturalScale(): number {
  return rem() / 14;
}

/** The shortest move that brings a range into sight. If it does not fit, its start is shown. */
function shiftIntoSight(
  start: number,
  size: number,
  sightStart: number,
  sightSize: number,
): number {
  const least = sightStart - start;
  const most = sightStart + sightSize - (start + size);
  return clamp(0, least, most);
}

export class Graph {
  onClick: (box: Box) => void = () => {};
  onFold: (box: Box) => void = () => {};
  onResize: () => void = () => {};
  readonly svg: SVGSVGElement;
  private readonly surface: Selection<SVGSVGElement, unknown, null, undefined>;
  private readonly zoom = zoom<SVGSVGElement, unknown>();
  private transform = zoomIdentity;
  private layout: Layout = { boxes: [], isSideways: false, width: 0, height: 0 };
  /** The index of the marked node. */
  private current: number | null = null;
  private isDrawingScheduled = false;
  private paperCopy: SVGElement | null = null;

  constructor(id: string) {
    this.svg = byId<SVGSVGElement>(id);
    this.surface = select(this.svg);
    this.zoom.scaleExtent([MIN_SCALE, MAX_SCALE]);
    this.zoom.clickDistance(CLICK_DISTANCE_PX);
    this.zoom.extent(() => [
      [0, 0],
      [this.width, this.height],
    ]);
    this.zoom.constrain((wanted) => this.keptInSight(wanted));
    this.zoom.on("zoom", (event: D3ZoomEvent<SVGSVGElement, unknown>) => {
      this.transform = event.transform;
      this.scheduleDrawing();
    });
    this.surface.call(this.zoom);
    // Two quick clicks on a knob must not zoom.
    this.surface.on("dblclick.zoom", null);
    new ResizeObserver(() => this.onResize()).observe(this.svg);
    this.svg.addEventListener("keydown", (event) => this.handleKey(event));
    addEventListener("beforeprint", () => this.drawForPaper());
    addEventListener("afterprint", () => this.paperCopy?.remove());
  }

  /** The node with the index `anchor` keeps its place on the screen, if it had one. */
  show(layout: Layout, current: number | null, anchor?: number): void {
    const before = this.placeOf(anchor);
    this.layout = layout;
    this.current = current;
    const after = this.placeOf(anchor);
    // Even a move by nothing makes d3-zoom report a transform, which draws the new layout.
    if (before && after) this.moveBy(before.x - after.x, before.y - after.y);
    else this.moveBy(0, 0);
  }

  /** The largest scale at which all of a layout is in sight. */
  fittingScale(layout: Layout): number {
    const forWidth = (this.width - 2 * MARGIN_PX) / layout.width;
    const forHeight = (this.height - 2 * MARGIN_PX) / layout.height;
    return Math.min(forWidth, forHeight);
  }

  /** Puts the tree in the middle. If it does not fit, its top and its left are shown. */
  centre(scale: number): void {
    const left = Math.max(MARGIN_PX, (this.width - this.layout.width * scale) / 2);
    const top = Math.max(MARGIN_PX, (this.height - this.layout.height * scale) / 2);
    this.zoom.transform(this.surface, zoomIdentity.translate(left, top).scale(scale));
  }

  /** Moves the tree as little as it takes to show the marked node. */
  revealCurrent(): void {
    const box = this.layout.boxes.find(({ index }) => index === this.current);
    if (!box) return;
    const { x, y, width, height } = this.drawing().rectangleOf(box, box.middleAcross);
    const sight = this.sight();
    this.moveBy(
      shiftIntoSight(x, width, sight.x, sight.width),
      shiftIntoSight(y, height, sight.y, sight.height),
    );
  }

  zoomIn(): void {
    this.zoom.scaleBy(this.surface, ZOOM_STEP);
  }

  zoomOut(): void {
    this.zoom.scaleBy(this.surface, 1 / ZOOM_STEP);
  }

  private get width(): number {
    return this.svg.getBoundingClientRect().width;
  }

  private get height(): number {
    return this.svg.getBoundingClientRect().height;
  }

  /** The distances are in the layout's units. */
  private moveBy(x: number, y: number): void {
    this.zoom.translateBy(this.surface, x, y);
  }

  private handleKey(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey) return;
    const step = PAN_STEP_PX / this.transform.k;
    if (event.key === "+") this.zoomIn();
    else if (event.key === "-") this.zoomOut();
    else if (event.key === "ArrowLeft") this.moveBy(step, 0);
    else if (event.key === "ArrowRight") this.moveBy(-step, 0);
    else if (event.key === "ArrowUp") this.moveBy(0, step);
    else if (event.key === "ArrowDown") this.moveBy(0, -step);
    else return;
    event.preventDefault();
  }

  private keptInSight({ x, y, k: scale }: ZoomTransform): ZoomTransform {
    const kept = ALWAYS_IN_SIGHT_PX;
    const left = clamp(x, kept - this.layout.width * scale, this.width - kept);
    const top = clamp(y, kept - this.layout.height * scale, this.height - kept);
    return zoomIdentity.translate(left, top).scale(scale);
  }

  /** The part of the layout that is on the screen, within the margins. */
  private sight(): Rectangle {
    const [left, top] = this.transform.invert([MARGIN_PX, MARGIN_PX]);
    const [right, bottom] = this.transform.invert([
      this.width - MARGIN_PX,
      this.height - MARGIN_PX,
    ]);
    return { x: left, y: top, width: right - left, height: bottom - top };
  }

  private drawing(): Drawing {
    return new Drawing(this.layout, this.sight());
  }

  private placeOf(index: number | undefined): Point | null {
    const box = this.layout.boxes.find((candidate) => candidate.index === index);
    return box ? this.drawing().entryOf(box) : null;
  }

  /** The screen has only the part that is in sight, so the paper gets a drawing of its own. */
  private drawForPaper(): void {
    this.paperCopy?.remove();
    if (!isVisible(this.svg)) return;
    const width = this.layout.width + 2 * MARGIN_PX;
    const height = this.layout.height + 2 * MARGIN_PX;
    const whole = { x: -MARGIN_PX, y: -MARGIN_PX, width, height };
    const shapes = new Drawing(this.layout, whole).shapes(this.current, this);
    const viewBox = `${whole.x} ${whole.y} ${width} ${height}`;
    this.paperCopy = svgElement("svg", { class: "graph printed", viewBox }, ...shapes);
    this.svg.after(this.paperCopy);
  }

  /** A drag reports many moves, so the tree is drawn only once a frame. */
  private scheduleDrawing(): void {
    if (this.isDrawingScheduled) return;
    this.isDrawingScheduled = true;
    requestAnimationFrame(() => {
      this.isDrawingScheduled = false;
      const shapes = this.drawing().shapes(this.current, this);
      this.svg.replaceChildren(
        svgElement("g", { transform: this.transform.toString() }, ...shapes),
      );
    });
  }
}
