import type { TreeNode } from "../answers";

/**
 * A tree whose nodes are known by their index. They are in preorder: each node comes right before
 * its descendants. So a subtree is a range of indices, and the root is 0.
 */
export class Tree {
  private readonly ends: number[];

  constructor(readonly nodes: TreeNode[]) {
    this.ends = nodes.map((_, index) => index + 1);
    // Going backwards meets all of a node's descendants before the node itself.
    for (let index = nodes.length - 1; index > 0; index--) {
      const parent = this.parentOf(index) ?? 0;
      this.ends[parent] = Math.max(this.endOf(parent), this.endOf(index));
    }
  }

  /** The index after the node's last descendant. */
  endOf(index: number): number {
    return this.ends[index] ?? index + 1;
  }

  parentOf(index: number): number | null {
    return this.nodes[index]?.parent ?? null;
  }

  childrenOf(index: number): number[] {
    const children = [];
    for (let child = index + 1; child < this.endOf(index); child = this.endOf(child)) {
      children.push(child);
    }
    return children;
  }

  ancestorsOf(index: number): number[] {
    const ancestors = [];
    for (let above = this.parentOf(index); above !== null; above = this.parentOf(above)) {
      ancestors.push(above);
    }
    return ancestors;
  }
}
