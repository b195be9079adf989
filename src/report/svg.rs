//! A tree as a picture, with no need for Graphviz.

use std::io::{self, Write};

use super::layout::{FONT_SIZE, Layout, NodeBox};
use super::tree::{Node, Tree};

impl Tree {
    pub(crate) fn write_svg(&self, out: &mut dyn Write) -> io::Result<()> {
        let Layout { boxes, width, height } = Layout::of(self);
        writeln!(
            out,
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="monospace" font-size="{FONT_SIZE}" text-anchor="middle" xml:space="preserve" style="background:white">"#
        )?;
        for child in &boxes {
            if let Some(parent) = child.parent {
                write_edge(&boxes[parent], child, out)?;
            }
        }
        for (node, node_box) in self.nodes.iter().zip(&boxes) {
            write_node(node, node_box, out)?;
        }
        writeln!(out, "</svg>")
    }
}

/// An edge goes down, across and down again. Unlike a straight line, it then stays clear of other
/// boxes even when the child is far from its parent.
fn write_edge(parent: &NodeBox, child: &NodeBox, out: &mut dyn Write) -> io::Result<()> {
    let bottom = parent.top + Layout::BOX_HEIGHT;
    let halfway = bottom.midpoint(child.top);
    let path = format!("M{} {bottom}V{halfway}H{}V{}", parent.centre, child.centre, child.top);
    writeln!(out, r##"<path d="{path}" fill="none" stroke="#8892a0"/>"##)
}

fn write_node(node: &Node, node_box: &NodeBox, out: &mut dyn Write) -> io::Result<()> {
    let NodeBox { centre, top, width, .. } = *node_box;
    let height = Layout::BOX_HEIGHT;
    let left = centre - width / 2;
    let (fill, outline) = node.kind.colours();
    write!(
        out,
        r#"<rect x="{left}" y="{top}" width="{width}" height="{height}" rx="6" fill="{fill}" stroke="{outline}"/>"#
    )?;
    // Letters look centred when their baseline is a third of the font's size below the middle.
    let baseline = top + height / 2 + FONT_SIZE / 3;
    let label = node.drawn_label().replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    writeln!(out, r#"<text x="{centre}" y="{baseline}">{label}</text>"#)
}
