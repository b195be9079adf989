// The Tree view: which nodes are folded, and which one is under the editor's cursor.

import type { TreeNode } from "../answers";
import { byId, clamp, onClick, withCode } from "../dom";
import type { Editor } from "../editor/editor";
import { say } from "../words/say";
import { Graph, MARGIN, naturalScale } from "./graph";
import { Forest, type Layout } from "./layout";

/** The scales, against the page's text, between which a tree opens. */
const [LEGIBLE, LARGE] = [0.8, 1.3];
/** No larger tree can fit whole. */
const MAX_FITTING_NODES = 1000;

export class TreeView {
  private forest = new Forest([]);
  private open = new Set<number>();
  /** The nodes that are open only to show the current one. */
  private path = new Set<number>();
  private current: number | null = null;
  private isSideways = false;
  /** Whether the user has left the folding and the direction to the page. */
  private isFitted = true;
  private chosenSideways: boolean | null = null;
  private readonly graph = new Graph("graph");

  constructor(private readonly editor: Editor) {
    this.graph.onFold = ({ index, state }) => this.setOpen(index, state === "folded");
    this.graph.onClick = ({ index, state, node }) => {
      this.current = index;
      this.setOpen(index, state !== "leaf");
      editor.select(node.range);
    };
    this.graph.onResize = () => (this.isFitted ? this.fit() : this.draw());
    this.graph.svg.addEventListener("keydown", ({ key }) => {
      const parent = this.forest.ancestorsOf(this.current ?? 0)[0] ?? 0;
      if (key === "Backspace") this.setOpen((this.current = parent), false);
      if (key === "Enter") this.setOpen((this.current ??= 0), !this.isOpen(this.current));
    });
    onClick("zoom-in", () => this.graph.press("+"));
    onClick("zoom-out", () => this.graph.press("-"));
    onClick("fit", () => this.fit());
    onClick("turn", () => {
      this.chosenSideways = !this.isSideways;
      this.fit();
    });
    onClick("unfold", () => {
      [this.open, this.isFitted] = [new Set(this.forest.nodes.keys()), false];
      this.graph.centre(this.scaleFor(this.draw()));
    });
  }

  /** `nodes` may be the reason that there are none. */
  show(nodes: TreeNode[] | string): void {
    this.forest = new Forest(typeof nodes === "string" ? [] : nodes);
    byId("tree-note").replaceChildren(
      ...withCode(typeof nodes === "string" ? nodes : say("treeHelp")),
    );
    this.fit();
  }

  followCursor(): void {
    const { cursor } = this.editor;
    const { nodes } = this.forest;
    // A token comes before a rule or an action at the same place.
    const rank = ({ range, kind }: TreeNode): number =>
      range[0] > cursor ? -1 : 2 * range[0] + Number(kind === "token");
    let best = 0;
    nodes.forEach((node, index) => {
      if (rank(node) >= rank(nodes[best] ?? node)) best = index;
    });
    [this.current, this.path] = [best, new Set(this.forest.ancestorsOf(best))];
    this.draw(best);
    this.graph.reveal();
  }

  private isOpen(index: number): boolean {
    return this.open.has(index) || this.path.has(index);
  }

  private setOpen(index: number, isOpen: boolean): void {
    [this.open, this.path, this.isFitted] = [
      new Set([...this.open, ...this.path]),
      new Set(),
      false,
    ];
    this.open[isOpen ? "add" : "delete"](index);
    this.draw(index);
  }

  private draw(anchor?: number): Layout {
    const layout = this.forest.layOut((index) => this.isOpen(index), this.isSideways);
    this.graph.show(layout, this.current, anchor);
    return layout;
  }

  private fittingScale({ width, height }: Layout): number {
    const [roomAcross, roomDown] = this.graph.size;
    return Math.min((roomAcross - 2 * MARGIN) / width, (roomDown - 2 * MARGIN) / height);
  }

  private scaleFor(layout: Layout): number {
    return clamp(this.fittingScale(layout), LEGIBLE * naturalScale(), LARGE * naturalScale());
  }

  /** Opens nodes from the root down, for as long as the tree can be read whole. */
  private foldingFor(isSideways: boolean): Set<number> {
    const { forest } = this;
    const [open, waiting] = [new Set<number>(), [0]];
    for (const index of waiting) {
      const children = forest.childrenOf(index);
      open.add(index);
      const fits = (): boolean =>
        this.fittingScale(forest.layOut((at) => open.has(at), isSideways)) >=
        LEGIBLE * naturalScale();
      if (children.length === 0 || (children.length < MAX_FITTING_NODES && fits()))
        waiting.push(...children);
      // The root alone would show nothing.
      else if (index > 0) open.delete(index);
    }
    return open;
  }

  /** From the top, as books draw trees, unless more of it can be read from the left. */
  private fit(): void {
    const [downward, sideways] = [this.foldingFor(false), this.foldingFor(true)];
    this.isSideways = this.chosenSideways ?? sideways.size > downward.size;
    [this.open, this.path, this.current, this.isFitted] = [
      this.isSideways ? sideways : downward,
      new Set(),
      null,
      true,
    ];
    this.graph.centre(this.scaleFor(this.draw()));
  }
}
