//! A tree as a picture, with no need for Graphviz.

use std::io::{self, Write};

use super::layout::{FONT_SIZE, Layout};
use super::tree::Tree;

impl Tree {
    pub(crate) fn write_svg(&self, out: &mut dyn Write) -> io::Result<()> {
        let Layout { boxes, width, height } = Layout::of(self);
        let box_height = Layout::BOX_HEIGHT;
        writeln!(
            out,
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="monospace" font-size="{FONT_SIZE}" text-anchor="middle" xml:space="preserve" style="background:white">"#
        )?;
        // Right angles stay clear of the boxes even when a child is far from its parent.
        for child in &boxes {
            let Some(parent) = child.parent.map(|parent| boxes[parent]) else { continue };
            let bottom = parent.top + box_height;
            let (from, to, middle) = (parent.centre, child.centre, bottom.midpoint(child.top));
            writeln!(
                out,
                r##"<path d="M{from} {bottom}V{middle}H{to}V{}" fill="none" stroke="#8892a0"/>"##,
                child.top
            )?;
        }
        for (node, placed) in self.nodes.iter().zip(&boxes) {
            let (fill, outline) = node.kind.colours();
            let (centre, top, width) = (placed.centre, placed.top, placed.width);
            let (left, baseline) = (centre - width / 2, top + box_height / 2 + FONT_SIZE / 3);
            let label =
                node.drawn_label().replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
            writeln!(
                out,
                r#"<rect x="{left}" y="{top}" width="{width}" height="{box_height}" rx="6" fill="{fill}" stroke="{outline}"/><text x="{centre}" y="{baseline}">{label}</text>"#
            )?;
        }
        writeln!(out, "</svg>")
    }
}
