// The tree as a graph. The server places the nodes; only those in sight are drawn.

import { select } from "d3-selection";
import { type D3ZoomEvent, zoom, zoomIdentity } from "d3-zoom";

import type { Range, Tree, TreeNode } from "./api";
import { byId, onClick } from "./dom";
import { say } from "./messages";

/** Below this scale labels cannot be read, and there would be too many to draw. */
const LEGIBLE = 0.25;
const COMFORTABLE = 0.8;
const ZOOM_STEP = 1.4;
const PAN_STEP = 80;
const MARGIN = 8;

function shape(tag: string, attributes: Record<string, string | number>): SVGElement {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, `${value}`);
  return made;
}

/** For each node, the left and right ends of its subtree. Parents come before their children. */
function extents(nodes: TreeNode[]): [number, number][] {
  const ends = nodes.map(({ centre, width }): [number, number] => [
    centre - width / 2,
    centre + width / 2,
  ]);
  for (let index = nodes.length - 1; index > 0; index--) {
    const [own, outer] = [ends[index], ends[nodes[index]?.parent ?? -1]];
    if (own && outer)
      [outer[0], outer[1]] = [Math.min(outer[0], own[0]), Math.max(outer[1], own[1])];
  }
  return ends;
}

function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(value, most));
}

export class TreeView {
  private tree: Tree | null = null;
  private extents: [number, number][] = [];
  /** The tab whose tree is shown. An edit there keeps the view where it is. */
  private owner = "";
  private transform = zoomIdentity;
  /** Measured once a frame: asking the browser for each node would be slow. */
  private size = { width: 0, height: 0 };
  private isDrawingDue = false;
  private readonly svg = byId<SVGSVGElement>("graph");
  private readonly surface = select(this.svg);
  private readonly zoom = zoom<SVGSVGElement, unknown>().scaleExtent([1e-4, 3]);

  constructor(private readonly goTo: (range: Range) => void) {
    this.zoom.on("zoom", (event: D3ZoomEvent<SVGSVGElement, unknown>) => {
      this.transform = event.transform;
      this.drawSoon();
    });
    // Some of the tree always stays under this small box in the middle, so it cannot get lost.
    this.zoom.extent(() => {
      const [x, y] = [this.svg.clientWidth / 2, this.svg.clientHeight / 2];
      return [
        [x - MARGIN, y - MARGIN],
        [x + MARGIN, y + MARGIN],
      ];
    });
    this.surface.call(this.zoom);
    new ResizeObserver(() => this.drawSoon()).observe(this.svg);
    onClick("zoom-in", () => this.press("+"));
    onClick("zoom-out", () => this.press("-"));
    onClick("fit", () => this.fit(0));
    this.svg.addEventListener("keydown", (event) => {
      if (!event.ctrlKey && !event.metaKey && this.press(event.key)) event.preventDefault();
    });
  }

  /** `tree` may be the reason that there is none. */
  show(tree: Tree | string, owner: string): void {
    this.tree = typeof tree === "string" ? null : tree;
    this.extents = extents(this.tree?.nodes ?? []);
    byId("tree-note").textContent = typeof tree === "string" ? tree : say("treeHint");
    if (this.tree) {
      this.zoom.translateExtent([
        [0, 0],
        [this.tree.width, this.tree.height],
      ]);
      // A move of nothing applies the new extent.
      this.zoom.translateBy(this.surface, 0, 0);
      if (owner !== this.owner) this.fit(COMFORTABLE);
      this.owner = owner;
    }
    this.drawSoon();
  }

  /** A tree too large to fit at the `smallest` scale is shown from its left end. */
  private fit(smallest: number): void {
    if (!this.tree) return;
    const { clientWidth, clientHeight } = this.svg;
    const fitting = Math.min(clientWidth / this.tree.width, clientHeight / this.tree.height);
    const scale = clamp(fitting, smallest, 1.25);
    const left = Math.max(0, (clientWidth - this.tree.width * scale) / 2);
    const top = Math.max(0, (clientHeight - this.tree.height * scale) / 2);
    this.zoom.transform(this.surface, zoomIdentity.translate(left, top).scale(scale));
  }

  /** Tells whether the key means anything. */
  private press(key: string): boolean {
    const pan = PAN_STEP / this.transform.k;
    const acts: Record<string, () => void> = {
      "+": () => this.zoom.scaleBy(this.surface, ZOOM_STEP),
      "-": () => this.zoom.scaleBy(this.surface, 1 / ZOOM_STEP),
      ArrowLeft: () => this.zoom.translateBy(this.surface, pan, 0),
      ArrowRight: () => this.zoom.translateBy(this.surface, -pan, 0),
      ArrowUp: () => this.zoom.translateBy(this.surface, 0, pan),
      ArrowDown: () => this.zoom.translateBy(this.surface, 0, -pan),
    };
    acts[key]?.();
    return key in acts;
  }

  private isInSight(left: number, top: number, right: number, bottom: number): boolean {
    const { x, y, k } = this.transform;
    return (
      right * k + x > 0 &&
      bottom * k + y > 0 &&
      left * k + x < this.size.width &&
      top * k + y < this.size.height
    );
  }

  /** A parent slides along its subtree to stay in sight, so that every branch shows whose it is. */
  private slid(tree: Tree): Tree {
    const left = this.transform.invertX(MARGIN);
    const right = this.transform.invertX(this.size.width - MARGIN);
    const nodes = tree.nodes.map((node, index) => {
      const [from, to] = this.extents[index] ?? [0, 0];
      if (to < left || from > right) return node;
      const half = node.width / 2;
      const wanted = clamp(node.centre, left + half, right - half);
      return { ...node, centre: clamp(wanted, from + half, to - half) };
    });
    return { ...tree, nodes };
  }

  private drawSoon(): void {
    if (this.isDrawingDue) return;
    this.isDrawingDue = true;
    requestAnimationFrame(() => {
      this.isDrawingDue = false;
      this.size = { width: this.svg.clientWidth, height: this.svg.clientHeight };
      byId("drawing").setAttribute("transform", this.transform.toString());
      byId("drawing").replaceChildren(...(this.tree ? this.shapes(this.slid(this.tree)) : []));
    });
  }

  /** A few paths hold all the boxes and edges, which keeps a large tree quick. */
  private shapes(tree: Tree): SVGElement[] {
    const visible = tree.nodes.filter(({ centre, top, width }) =>
      this.isInSight(centre - width / 2, top, centre + width / 2, top + tree.boxHeight),
    );
    const isLegible = this.transform.k >= LEGIBLE;
    const path = (name: string, pieces: string[]): SVGElement =>
      shape("path", { class: isLegible ? name : `${name} far`, d: pieces.join("") });
    const box = ({ centre, top, width }: TreeNode): string =>
      `M${centre - width / 2} ${top}h${width}v${tree.boxHeight}h${-width}z`;
    const boxes = ["rule", "token", "action"].map((kind) =>
      path(kind, visible.filter((node) => node.kind === kind).map(box)),
    );
    const labels = isLegible ? visible.map((node) => this.label(node, tree)) : [];
    return [path("edges", this.edges(tree)), ...boxes, ...labels];
  }

  /** Each child's edge starts where its elder sibling's left the common line. */
  private edges({ nodes, boxHeight }: Tree): string[] {
    const reached = new Map<TreeNode, number>();
    return nodes.flatMap((child) => {
      const parent = nodes[child.parent ?? -1];
      if (!parent) return [];
      const bottom = parent.top + boxHeight;
      const middle = (bottom + child.top) / 2;
      const from = reached.get(parent);
      reached.set(parent, child.centre);
      const ends = [from ?? parent.centre, child.centre];
      if (!this.isInSight(Math.min(...ends) - 1, bottom, Math.max(...ends) + 1, child.top))
        return [];
      const start =
        from === undefined ? `M${parent.centre} ${bottom}V${middle}` : `M${from} ${middle}`;
      return `${start}H${child.centre}V${child.top}`;
    });
  }

  private label(node: TreeNode, { boxHeight }: Tree): SVGElement {
    const text = shape("text", { x: node.centre, y: node.top + boxHeight / 2 });
    text.textContent = node.label;
    text.onclick = () => this.goTo(node.range);
    return text;
  }
}
