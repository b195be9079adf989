// The parse tree beside the steps, which gains a node with each step.

import type { TreeNode } from "../answers";
import { isVisible } from "../dom";
import { Graph, naturalScale } from "./graph";
import { type Layout, layOut } from "./layout";
import { Tree } from "./tree";

/** The tree shrinks to fit its pane, between these scales. At 1, its labels are like the page's text. */
const LARGEST_SCALE = 0.9;
const SMALLEST_SCALE = 0.5;
/** A tree that would have to be smaller than this folds all of its finished nodes. */
const COMFORTABLE_SCALE = 0.75;
/** A statement has three ancestors: the goal, the program and the list of statements. */
const STATEMENT_DEPTH = 3;

export class GrowingTree {
  private tree = new Tree([]);
  /** The index of the last node that has grown. */
  private newest = 0;
  /** For each node that the user has folded or unfolded, whether it is open. */
  private readonly userChoices = new Map<number, boolean>();
  private foldsAllFinished = false;
  private readonly graph = new Graph("growing");

  constructor() {
    this.graph.onResize = () => this.growTo(this.newest);
    this.graph.onFold = ({ index, state }) => {
      this.userChoices.set(index, state === "folded");
      this.draw(index);
    };
  }

  load(nodes: TreeNode[]): void {
    this.tree = new Tree(nodes);
    this.userChoices.clear();
  }

  growTo(newest: number): void {
    this.newest = newest;
    if (!isVisible(this.graph.svg)) return;
    this.foldsAllFinished = false;
    if (this.scaleToFit(this.layOut()) < COMFORTABLE_SCALE) this.foldsAllFinished = true;
    let scale = Math.min(this.scaleToFit(this.draw()), LARGEST_SCALE);
    // A tree that cannot be seen whole is better kept readable.
    if (scale < SMALLEST_SCALE) scale = LARGEST_SCALE;
    this.graph.centre(scale * naturalScale());
    this.graph.revealCurrent();
  }

  private isOpen(index: number): boolean {
    const holdsNewest = this.tree.endOf(index) > this.newest;
    if (holdsNewest) return true;
    // A finished statement folds, to leave room for the one that is being read.
    const depth = this.tree.ancestorsOf(index).length;
    const folds = depth === STATEMENT_DEPTH || (this.foldsAllFinished && depth > STATEMENT_DEPTH);
    return this.userChoices.get(index) ?? !folds;
  }

  private scaleToFit(layout: Layout): number {
    return this.graph.fittingScale(layout) / naturalScale();
  }

  private layOut(): Layout {
    return layOut(this.tree, {
      isOpen: (index) => this.isOpen(index),
      isSideways: false,
      nodeCount: Math.min(this.newest + 1, this.tree.nodes.length),
    });
  }

  private draw(anchor?: number): Layout {
    const layout = this.layOut();
    this.graph.show(layout, this.newest, anchor);
    return layout;
  }
}
