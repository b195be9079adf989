// The view Tree. It decides which nodes are folded, and marks the node at the editor's cursor.

import { onClick } from "../actions";
import type { TreeNode } from "../answers";
import { api } from "../api";
import { byId, setMessage } from "../dom";
import type { Editor } from "../editor/editor";
import { preferences } from "../files/settings";
import { isPresenting } from "../frame/presentation";
import { clamp } from "../numbers";
import type { LoadContext, View } from "../views/view";
import { say } from "../words/say";
import { Graph, naturalScale } from "./graph";
import { type Layout, layOut } from "./layout";
import { Tree } from "./tree";

const ROOT = 0;
/** A tree is first shown between these two scales. At 1, its labels are like the page's text. */
const SMALLEST_SCALE = 0.8;
const LARGEST_SCALE = 1.3;
/** The text of a presentation is large, so there the labels can be smaller beside it. */
const SMALLEST_PRESENTED_SCALE = 0.65;
/** A node with this many children cannot fit on a screen, so its layout is not even tried. */
const TOO_MANY_CHILDREN = 1000;

function smallestScale(): number {
  return (isPresenting() ? SMALLEST_PRESENTED_SCALE : SMALLEST_SCALE) * naturalScale();
}

/** The last node that starts at or before the cursor. If several start there, a token wins. */
function nodeAt(cursor: number, nodes: TreeNode[]): number {
  let best = ROOT;
  let bestStart = -1;
  let isBestToken = false;
  for (const [index, { range, kind }] of nodes.entries()) {
    const [start] = range;
    const isToken = kind === "token";
    if (start > cursor || start < bestStart) continue;
    if (start === bestStart && isBestToken && !isToken) continue;
    best = index;
    bestStart = start;
    isBestToken = isToken;
  }
  return best;
}

export class TreeView implements View {
  readonly name = "tree";
  readonly panel = "tree";
  private tree = new Tree([]);
  private open = new Set<number>();
  /** The marked node's ancestors. They are open only until the cursor moves on. */
  private openForCursor = new Set<number>();
  /** The index of the marked node. */
  private current: number | null = null;
  private isSideways = false;
  /** The direction that the user chose with Turn, or null if the page chooses. */
  private userWantsSideways: boolean | null = null;
  /** Once the user has folded or unfolded a node, resizing the pane does not fit the tree anew. */
  private hasUserFolded = false;
  private readonly graph = new Graph("graph");
  private readonly kindMenu = byId<HTMLSelectElement>("tree-kind");

  constructor(private readonly editor: Editor) {
    this.graph.onFold = ({ index, state }) => this.setOpen(index, state === "folded");
    this.graph.onClick = ({ index, state, node }) => {
      this.current = index;
      this.setOpen(index, state !== "leaf");
      editor.select(node.range);
    };
    this.graph.onResize = () => {
      if (this.hasUserFolded) this.draw();
      else this.fit();
    };
    this.graph.svg.addEventListener("keydown", ({ key }) => {
      if (key === "Enter") this.toggleCurrent();
      if (key === "Backspace") this.foldParent();
    });
    this.kindMenu.onchange = () => {
      preferences.change({ abstract: this.kindMenu.value === "abstract" });
    };
    onClick("zoom-in", () => this.graph.zoomIn());
    onClick("zoom-out", () => this.graph.zoomOut());
    onClick("fit", () => this.fit());
    onClick("turn", () => this.turn());
    onClick("unfold", () => this.unfoldAll());
  }

  async load({ ask, isAfterEdit }: LoadContext): Promise<void> {
    this.kindMenu.value = preferences.value.abstract ? "abstract" : "parse";
    const outcome = await ask(api.tree);
    if (outcome.kind === "outdated") return;
    if (outcome.kind === "failed") {
      this.tree = new Tree([]);
      setMessage("no-tree", outcome.reason);
      setMessage("tree-note", "");
    } else {
      this.tree = new Tree(outcome.answer.nodes);
      setMessage("no-tree", "");
      setMessage("tree-note", say("treeHelp"));
    }
    this.fit();
    // While the user types, the tree shows the part that is being typed.
    if (isAfterEdit && this.editor.hasFocus) this.followCursor();
  }

  followCursor(): void {
    this.current = nodeAt(this.editor.cursor, this.tree.nodes);
    this.openForCursor = new Set(this.tree.ancestorsOf(this.current));
    this.draw(this.current);
    this.graph.revealCurrent();
  }

  private isOpen(index: number): boolean {
    return this.open.has(index) || this.openForCursor.has(index);
  }

  private setOpen(index: number, isOpen: boolean): void {
    // What the user sees open when they fold by hand stays open.
    for (const ancestor of this.openForCursor) this.open.add(ancestor);
    this.openForCursor.clear();
    if (isOpen) this.open.add(index);
    else this.open.delete(index);
    this.hasUserFolded = true;
    this.draw(index);
  }

  private toggleCurrent(): void {
    this.current ??= ROOT;
    this.setOpen(this.current, !this.isOpen(this.current));
  }

  private foldParent(): void {
    this.current = this.tree.parentOf(this.current ?? ROOT) ?? ROOT;
    this.setOpen(this.current, false);
  }

  private turn(): void {
    this.userWantsSideways = !this.isSideways;
    this.fit();
  }

  private unfoldAll(): void {
    this.open = new Set(this.tree.nodes.keys());
    this.hasUserFolded = true;
    this.drawCentred();
  }

  private layOut(isOpen: (index: number) => boolean, isSideways: boolean): Layout {
    return layOut(this.tree, { isOpen, isSideways, nodeCount: this.tree.nodes.length });
  }

  private draw(anchor?: number): Layout {
    const layout = this.layOut((index) => this.isOpen(index), this.isSideways);
    this.graph.show(layout, this.current, anchor);
    return layout;
  }

  private drawCentred(): void {
    const layout = this.draw();
    const smallest = smallestScale();
    const largest = LARGEST_SCALE * naturalScale();
    this.graph.centre(clamp(this.graph.fittingScale(layout), smallest, largest));
  }

  private canBeReadWhole(open: Set<number>, isSideways: boolean): boolean {
    const layout = this.layOut((index) => open.has(index), isSideways);
    return this.graph.fittingScale(layout) >= smallestScale();
  }

  /** Opens the nodes level by level, and leaves folded each one that would not fit. */
  private nodesThatFitOpen(isSideways: boolean): Set<number> {
    const open = new Set<number>();
    const queue = [ROOT];
    // The loop also visits the nodes that it adds to the queue.
    for (const index of queue) {
      open.add(index);
      const children = this.tree.childrenOf(index);
      if (children.length === 0) continue;
      if (children.length < TOO_MANY_CHILDREN && this.canBeReadWhole(open, isSideways)) {
        queue.push(...children);
      } else if (index !== ROOT) {
        // The root stays open in any case, because alone it would show nothing.
        open.delete(index);
      }
    }
    return open;
  }

  /** Draws the tree downward, as books do, unless more of it can be read sideways. */
  private fit(): void {
    const openDownward = this.nodesThatFitOpen(false);
    const openSideways = this.nodesThatFitOpen(true);
    const isSidewaysBetter = openSideways.size > openDownward.size;
    this.isSideways = this.userWantsSideways ?? isSidewaysBetter;
    this.open = this.isSideways ? openSideways : openDownward;
    this.openForCursor.clear();
    this.current = null;
    this.hasUserFolded = false;
    this.drawCentred();
  }
}
