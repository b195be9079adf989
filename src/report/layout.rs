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

#[derive(Clone, Copy)]
pub(crate) struct Placed {
    pub centre: u64,
    pub top: u64,
    pub width: u64,
    pub parent: Option<usize>,
}

pub(crate) struct Layout {
    /// In the order of the tree's nodes.
    pub boxes: Vec<Placed>,
    pub width: u64,
    pub height: u64,
}

impl Layout {
    pub(crate) const BOX_HEIGHT: u64 = 26;

    pub(crate) fn of(tree: &Tree) -> Self {
        let place = |(node, parent): (&super::tree::Node, _)| Placed {
            centre: 0,
            top: GAP + u64::from(node.depth) * ROW_HEIGHT,
            width: node.drawn_label().width() as u64 * CHARACTER_WIDTH + 2 * PADDING,
            parent,
        };
        let mut boxes: Vec<_> = tree.nodes.iter().zip(tree.parents()).map(place).collect();

        // Children follow their parent, so going backwards meets them first.
        let mut children_widths = vec![0; boxes.len()];
        let strip = |placed: &Placed, children_width: u64| children_width.max(placed.width + GAP);
        for (index, placed) in boxes.iter().enumerate().rev() {
            if let Some(parent) = placed.parent {
                children_widths[parent] += strip(placed, children_widths[index]);
            }
        }

        // Where each node's next child starts.
        let mut free_from = vec![0; boxes.len()];
        for (index, placed) in boxes.iter_mut().enumerate() {
            let width = strip(placed, children_widths[index]);
            let left = placed.parent.map_or(GAP, |parent| free_from[parent]);
            if let Some(parent) = placed.parent {
                free_from[parent] += width;
            }
            free_from[index] = left + (width - children_widths[index]) / 2;
            placed.centre = left + width / 2;
        }

        let width = boxes.first().map_or(0, |root| strip(root, children_widths[0])) + 2 * GAP;
        let height =
            boxes.iter().map(|placed| placed.top).max().unwrap_or(0) + Self::BOX_HEIGHT + GAP;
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
