// The parse tree beside the steps, which gains a node with each.

import type { TreeNode } from "../answers";
import { Graph, naturalScale } from "./graph";
import { Forest } from "./layout";

const SCALE = 0.9;
/** The depth of a statement: those that are finished fold, to leave room for the one in hand. */
const STATEMENT_DEPTH = 3;

export class GrowingTree {
  private forest = new Forest([]);
  private newest = 0;
  private readonly chosen = new Map<number, boolean>();
  private readonly graph = new Graph("growing");

  constructor() {
    this.graph.onResize = () => this.show(this.newest);
    this.graph.onFold = ({ index, state }) => {
      this.chosen.set(index, state === "folded");
      this.draw(index);
    };
  }

  load(nodes: TreeNode[]): void {
    this.forest = new Forest(nodes);
    this.chosen.clear();
  }

  show(newest: number): void {
    this.newest = newest;
    if (!this.graph.svg.checkVisibility()) return;
    this.draw();
    this.graph.centre(SCALE * naturalScale());
    this.graph.reveal();
  }

  private draw(anchor?: number): void {
    const { forest, newest } = this;
    const isOpen = (index: number): boolean =>
      forest.endOf(index) > newest ||
      (this.chosen.get(index) ?? forest.ancestorsOf(index).length !== STATEMENT_DEPTH);
    this.graph.show(
      forest.layOut(isOpen, false, Math.min(newest + 1, forest.nodes.length)),
      newest,
      anchor,
    );
  }
}
