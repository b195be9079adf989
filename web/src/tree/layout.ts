// Works out where each node of a tree goes.
//
// A tree is drawn downward or sideways, so its two axes are not called x and y. It grows *along*
// one axis, from the root to the leaves, and siblings stand side by side *across* the other.
// Every subtree gets a *strip*, a range across that only it uses, so nothing overlaps.

import type { TreeNode } from "../answers";
import type { Tree } from "./tree";

/** The same as in style/tree.css. */
const FONT = "13px system-ui, sans-serif";
const LABEL_PADDING = 4;
const DOWNWARD = { boxHeight: 24, gapAcross: 8, gapAlong: 26 };
const SIDEWAYS = { boxHeight: 17, gapAcross: 2, gapAlong: 18 };

/** A node that is drawn. The descendants of a folded node have no boxes. */
export interface Box {
  index: number;
  node: TreeNode;
  parent: Box | null;
  state: "leaf" | "open" | "folded";
  middleAcross: number;
  sizeAcross: number;
  startAlong: number;
  sizeAlong: number;
  stripStart: number;
  stripSize: number;
  /** The sum of the sizes of its children's strips. */
  childrenSize: number;
}

export interface Layout {
  /** In preorder. */
  boxes: Box[];
  isSideways: boolean;
  width: number;
  height: number;
}

export interface LayoutChoices {
  isOpen: (index: number) => boolean;
  isSideways: boolean;
  /** Only this many nodes, from the first on, are part of the tree so far. */
  nodeCount: number;
}

/** A canvas that measures text. It is slow to make, so it is made when it is first needed. */
let ruler: CanvasRenderingContext2D | undefined;
const knownWidths = new Map<string, number>();

function widthOf(label: string): number {
  if (!ruler) {
    ruler = document.createElement("canvas").getContext("2d") as CanvasRenderingContext2D;
    ruler.font = FONT;
  }
  let width = knownWidths.get(label);
  if (width === undefined) {
    width = Math.ceil(ruler.measureText(label).width) + 2 * LABEL_PADDING;
    knownWidths.set(label, width);
  }
  return width;
}

function stateOf(tree: Tree, index: number, choices: LayoutChoices): Box["state"] {
  const hasChildren = Math.min(tree.endOf(index), choices.nodeCount) > index + 1;
  if (!hasChildren) return "leaf";
  return choices.isOpen(index) ? "open" : "folded";
}

/** Makes the boxes, with their sizes and their places along. */
function makeBoxes(tree: Tree, choices: LayoutChoices): Box[] {
  const { isSideways, nodeCount } = choices;
  const { boxHeight, gapAlong } = isSideways ? SIDEWAYS : DOWNWARD;
  const boxes = new Map<number | null, Box>();
  let index = 0;
  while (index < nodeCount) {
    const node = tree.nodes[index] as TreeNode;
    const parent = boxes.get(node.parent) ?? null;
    const state = stateOf(tree, index, choices);
    const boxWidth = widthOf(node.label);
    boxes.set(index, {
      index,
      node,
      parent,
      state,
      sizeAcross: isSideways ? boxHeight : boxWidth,
      sizeAlong: isSideways ? boxWidth : boxHeight,
      startAlong: parent ? parent.startAlong + parent.sizeAlong + gapAlong : 0,
      middleAcross: 0,
      stripStart: 0,
      stripSize: 0,
      childrenSize: 0,
    });
    index = state === "open" ? index + 1 : tree.endOf(index);
  }
  return [...boxes.values()];
}

/** A strip has room for its own box, and for the strips of the box's children. */
function measureStrips(boxes: Box[], gapAcross: number): void {
  // Going backwards meets the children before their parent.
  for (const box of boxes.toReversed()) {
    box.stripSize = Math.max(box.childrenSize, box.sizeAcross + gapAcross);
    if (box.parent) box.parent.childrenSize += box.stripSize;
  }
}

/** Puts each box in the middle of its strip, and its children's strips side by side under it. */
function placeStrips(boxes: Box[]): void {
  const nextChildStart = new Map<Box | null, number>();
  for (const box of boxes) {
    box.stripStart = nextChildStart.get(box.parent) ?? 0;
    box.middleAcross = box.stripStart + box.stripSize / 2;
    nextChildStart.set(box.parent, box.stripStart + box.stripSize);
    nextChildStart.set(box, box.middleAcross - box.childrenSize / 2);
  }
}

export function layOut(tree: Tree, choices: LayoutChoices): Layout {
  const { isSideways } = choices;
  const { gapAcross, gapAlong } = isSideways ? SIDEWAYS : DOWNWARD;
  const boxes = makeBoxes(tree, choices);
  measureStrips(boxes, gapAcross);
  placeStrips(boxes);

  const totalAcross = boxes[0]?.stripSize ?? 0;
  let totalAlong = 0;
  for (const box of boxes) {
    const roomForKnob = box.state === "folded" ? gapAlong / 2 : 0;
    totalAlong = Math.max(totalAlong, box.startAlong + box.sizeAlong + roomForKnob);
  }
  if (isSideways) return { boxes, isSideways, width: totalAlong, height: totalAcross };
  return { boxes, isSideways, width: totalAcross, height: totalAlong };
}
