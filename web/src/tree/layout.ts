// Where each node of a folded tree goes. Every subtree has a strip of its own, so nothing overlaps.
//
// A tree grows `along` one axis, down or to the right, and siblings spread `across` the other.

import type { TreeNode } from "../answers";

/** As in style/tree.css. */
const FONT = "13px system-ui, sans-serif";
const PADDING = 5;
const DOWNWARD = { height: 24, acrossGap: 8, alongGap: 26 };
const SIDEWAYS = { height: 17, acrossGap: 2, alongGap: 22 };

export interface Box {
  index: number;
  node: TreeNode;
  parent: Box | null;
  state: "leaf" | "open" | "folded";
  /** Its middle across, where it starts along, and its size each way. */
  across: number;
  along: number;
  breadth: number;
  length: number;
  /** The start and the size of its subtree's strip. */
  from: number;
  strip: number;
}

export interface Layout {
  boxes: Box[];
  isSideways: boolean;
  width: number;
  height: number;
}

/** Made when first needed, since it takes a while. */
let ruler: CanvasRenderingContext2D | undefined;

function textWidth(text: string): number {
  ruler ??= Object.assign(
    document.createElement("canvas").getContext("2d") as CanvasRenderingContext2D,
    { font: FONT },
  );
  return Math.ceil(ruler.measureText(text).width);
}

export class Forest {
  /** For each node, the index after its last descendant. */
  readonly ends: number[];
  private readonly widths = new Map<string, number>();

  /** The nodes are in preorder. */
  constructor(readonly nodes: TreeNode[]) {
    this.ends = nodes.map((_, index) => index + 1);
    for (let index = nodes.length - 1; index > 0; index--) {
      const parent = nodes[index]?.parent ?? 0;
      this.ends[parent] = Math.max(this.endOf(parent), this.endOf(index));
    }
  }

  endOf(index: number): number {
    return this.ends[index] ?? index + 1;
  }

  childrenOf(index: number): number[] {
    const children = [];
    for (let child = index + 1; child < this.endOf(index); child = this.endOf(child))
      children.push(child);
    return children;
  }

  ancestorsOf(index: number): number[] {
    const ancestors = [];
    for (let at = this.nodes[index]?.parent; typeof at === "number"; at = this.nodes[at]?.parent)
      ancestors.push(at);
    return ancestors;
  }

  /** Of the first `count` nodes. */
  layOut(
    isOpen: (index: number) => boolean,
    isSideways: boolean,
    count = this.nodes.length,
  ): Layout {
    const { height, acrossGap, alongGap } = isSideways ? SIDEWAYS : DOWNWARD;
    const boxes = new Map<number, Box>();
    for (let index = 0; index < count;) {
      const node = this.nodes[index] as TreeNode;
      const parent = boxes.get(node.parent ?? -1) ?? null;
      const state =
        Math.min(this.endOf(index), count) === index + 1
          ? "leaf"
          : isOpen(index)
            ? "open"
            : "folded";
      const width = this.widthOf(node.label);
      const [breadth, length] = isSideways ? [height, width] : [width, height];
      const along = parent ? parent.along + parent.length + alongGap : 0;
      boxes.set(index, {
        index,
        node,
        parent,
        state,
        across: 0,
        along,
        breadth,
        length,
        from: 0,
        strip: 0,
      });
      index = state === "open" ? index + 1 : this.endOf(index);
    }
    const all = [...boxes.values()];
    // Children follow their parent, so going backwards meets them first. Until a box is placed,
    // `across` holds how much of its strip its children leave free at each side.
    for (const box of all.toReversed()) {
      const children = box.strip;
      box.strip = Math.max(children, box.breadth + acrossGap);
      box.across = (box.strip - children) / 2;
      if (box.parent) box.parent.strip += box.strip;
    }
    const freeFrom = new Map<Box | null, number>();
    let depth = 0;
    for (const box of all) {
      box.from = freeFrom.get(box.parent) ?? 0;
      freeFrom.set(box.parent, box.from + box.strip).set(box, box.from + box.across);
      box.across = box.from + box.strip / 2;
      depth = Math.max(depth, box.along + box.length + (box.state === "folded" ? alongGap / 2 : 0));
    }
    const span = all[0]?.strip ?? 0;
    return {
      boxes: all,
      isSideways,
      width: isSideways ? depth : span,
      height: isSideways ? span : depth,
    };
  }

  private widthOf(label: string): number {
    const width = this.widths.get(label) ?? textWidth(label) + 2 * PADDING;
    this.widths.set(label, width);
    return width;
  }
}
