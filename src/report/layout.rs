//! Where each node of a tree is drawn.
//!
//! Every subtree gets a vertical strip of its own. So nothing overlaps, the leaves read left to
//! right in source order, and the work is linear, none of which a general graph layout promises.

use unicode_width::UnicodeWidthStr;

use super::tree::Tree;

pub(super) const FONT_SIZE: u64 = 13;
/// Monospace characters are about 0.6 of the font size wide.
const CHARACTER_WIDTH: u64 = 8;
const PADDING: u64 = 8;
const GAP: u64 = 10;
const ROW_HEIGHT: u64 = 56;

/// The box of one node, in pixels.
#[derive(Clone, Copy)]
pub(crate) struct NodeBox {
    pub centre: u64,
    pub top: u64,
    pub width: u64,
    /// The index of the parent's box.
    pub parent: Option<usize>,
}

impl NodeBox {
    /// The width of the node's strip, when its children's strips together take `children_width`.
    fn strip_width(&self, children_width: u64) -> u64 {
        children_width.max(self.width + GAP)
    }
}

pub(crate) struct Layout {
    /// In the order of the tree's nodes.
    pub boxes: Vec<NodeBox>,
    pub width: u64,
    pub height: u64,
}

impl Layout {
    pub(crate) const BOX_HEIGHT: u64 = 26;

    pub(crate) fn of(tree: &Tree) -> Self {
        let mut boxes = Vec::new();
        for (node, parent) in tree.nodes.iter().zip(tree.parents()) {
            boxes.push(NodeBox {
                centre: 0,
                top: GAP + u64::from(node.depth) * ROW_HEIGHT,
                width: node.drawn_label().width() as u64 * CHARACTER_WIDTH + 2 * PADDING,
                parent,
            });
        }

        // First add up the strips of each node's children. Children come after their parent, so
        // going backwards measures them before it.
        let mut children_widths = vec![0; boxes.len()];
        for (index, node_box) in boxes.iter().enumerate().rev() {
            if let Some(parent) = node_box.parent {
                children_widths[parent] += node_box.strip_width(children_widths[index]);
            }
        }

        // Then put the strips of siblings side by side, centred under their parent.
        let mut next_child_left = vec![0; boxes.len()];
        for (index, node_box) in boxes.iter_mut().enumerate() {
            let strip_width = node_box.strip_width(children_widths[index]);
            let mut left = GAP;
            if let Some(parent) = node_box.parent {
                left = next_child_left[parent];
                next_child_left[parent] += strip_width;
            }
            node_box.centre = left + strip_width / 2;
            next_child_left[index] = left + (strip_width - children_widths[index]) / 2;
        }

        let root_strip = boxes.first().map_or(0, |root| root.strip_width(children_widths[0]));
        let lowest_top = boxes.iter().map(|node_box| node_box.top).max().unwrap_or(0);
        let width = root_strip + 2 * GAP;
        let height = lowest_top + Self::BOX_HEIGHT + GAP;
        Self { boxes, width, height }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::report::NodeKind;
    use crate::source::Span;

    #[test]
    fn boxes_in_a_row_keep_their_order_and_never_touch() {
        let mut tree = Tree::default();
        tree.open("r", Span::default());
        for size in [30, 1, 7, 1, 48] {
            tree.open("p".repeat(size), Span::default());
            for leaf in 0..size % 4 {
                tree.leaf(NodeKind::Token, "漢".repeat(leaf * 9 + 1), Span::default());
            }
            tree.close();
        }
        let layout = Layout::of(&tree);
        for (index, left) in layout.boxes.iter().enumerate() {
            assert!(left.centre >= left.width / 2 && left.centre + left.width / 2 <= layout.width);
            for right in layout.boxes[index + 1..].iter().filter(|right| right.top == left.top) {
                assert!(left.centre + left.width / 2 < right.centre - right.width / 2);
            }
        }
    }
}
