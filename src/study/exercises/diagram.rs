//! The automaton as a picture, in SVG and in DOT. The edges come from its table.
//!
//! Every text here is microc's own and has no sign that needs an escape.

use std::io::{self, Write};

use super::automaton::{self, CLASSES, Class, ERROR, START, STATES, State};
use crate::diagnostic::Locale;
use crate::micro::Keywords;

const WIDTH: i32 = 600;
const HEIGHT: i32 = 560;
const RADIUS: i32 = 15;
/// The three columns of states.
const LEFT: i32 = 52;
const MIDDLE: i32 = 270;
const RIGHT: i32 = 430;
/// Where the edges from the first state stop curving and go on straight.
const BEND: i32 = 180;
const ARROW_LENGTH: i32 = 8;
const INK: &str = "#1c2330";
const EDGE_COLOUR: &str = "#5d6879";

struct Edge {
    from: State,
    to: State,
    label: String,
}

fn edges(locale: Locale) -> Vec<Edge> {
    let mut edges = Vec::new();
    for from in STATES {
        for to in STATES {
            let leads_there = |class: &Class| automaton::next_state(from, *class) == Some(to);
            let (taken, others): (Vec<Class>, Vec<Class>) =
                CLASSES.into_iter().partition(leads_there);
            if taken.is_empty() {
                continue;
            }
            let label = if taken.len() <= others.len() {
                names_of(&taken, locale)
            } else {
                format!("{} {}", locale.pick("except", "salvo"), names_of(&others, locale))
            };
            edges.push(Edge { from, to, label });
        }
    }
    edges
}

fn names_of(classes: &[Class], locale: Locale) -> String {
    let names: Vec<&str> = classes.iter().map(|class| class.name(locale)).collect();
    names.join(", ")
}

/// The token of a state in which the automaton stops, with `*` if it follows a sentinel.
fn caption_of(state: State, keywords: Keywords) -> Option<String> {
    let name = automaton::token_of(state)?.name(keywords);
    let mark = if automaton::follows_sentinel(state) { " *" } else { "" };
    Some(format!("{name}{mark}"))
}

fn legend(locale: Locale) -> &'static str {
    locale.pick(
        "L letter, D digit, sp space; * pushes back, unless it is sp",
        "L letra, D dígito, sp espacio; * devuelve el carácter, salvo sp",
    )
}

fn fill_of(state: State) -> &'static str {
    match state {
        ERROR => "#fde3e3",
        _ if automaton::is_accepting(state) => "#e7eefc",
        _ => "#ffffff",
    }
}

pub(crate) fn write_automaton_dot(locale: Locale, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "digraph automaton {{\n  rankdir=LR;\n  nodesep=0.15;\n  ranksep=0.6;")?;
    writeln!(out, "  fontname=monospace;\n  label=\"{}\";", legend(locale))?;
    writeln!(out, "  node [fontname=monospace, style=filled, fixedsize=true, width=0.45];")?;
    writeln!(out, "  edge [fontname=monospace];")?;
    writeln!(out, "  start [shape=point, width=0.05];\n  start -> {START};")?;
    for state in STATES {
        let shape = if automaton::is_accepting(state) { "doublecircle" } else { "circle" };
        writeln!(out, "  {state} [shape={shape}, fillcolor=\"{}\"];", fill_of(state))?;
        if let Some(caption) = caption_of(state, locale) {
            let look = "shape=plain, style=solid, fixedsize=false";
            writeln!(out, "  token{state} [{look}, label=\"{caption}\"];")?;
            writeln!(out, "  {state} -> token{state} [style=dotted, arrowhead=none];")?;
        }
    }
    for Edge { from, to, label } in edges(locale) {
        // The many edges from the first state need more room for their labels.
        let length = if from == START && to != START { 3 } else { 1 };
        writeln!(out, "  {from} -> {to} [minlen={length}, label=\"{label}\"];")?;
    }
    writeln!(out, "}}")
}

#[derive(Clone, Copy)]
struct Point {
    x: i32,
    y: i32,
}

/// States 1 and 3 have room above them for their loops, and 14 for the edge from 11.
fn centre_of(state: State) -> Point {
    match state {
        START => Point { x: LEFT, y: 280 },
        1 => Point { x: MIDDLE, y: 58 },
        2 => Point { x: RIGHT, y: 58 },
        3 => Point { x: MIDDLE, y: 136 },
        4 => Point { x: RIGHT, y: 136 },
        5..=10 => Point { x: MIDDLE, y: 174 + 38 * (state as i32 - 5) },
        13 => Point { x: MIDDLE, y: 402 },
        11 => Point { x: MIDDLE, y: 440 },
        12 => Point { x: RIGHT, y: 440 },
        _ => Point { x: MIDDLE, y: 506 },
    }
}

/// The drawing for when there is no program, all in one language.
pub(crate) fn write_automaton_svg(locale: Locale, out: &mut dyn Write) -> io::Result<()> {
    write_automaton_svg_for(locale, locale, out)
}

/// Tokens are named in the language of a program's `keywords`, and all other words are in `locale`.
/// The workbench finds each state and each edge by its `data-` attribute, to light it.
pub(crate) fn write_automaton_svg_for(
    keywords: Keywords,
    locale: Locale,
    out: &mut dyn Write,
) -> io::Result<()> {
    writeln!(
        out,
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{HEIGHT}" viewBox="0 0 {WIDTH} {HEIGHT}" font-family="monospace" font-size="15" text-anchor="middle" fill="currentColor" color="{INK}">"#
    )?;
    writeln!(out, r#"<rect width="{WIDTH}" height="{HEIGHT}" fill="white"/>"#)?;
    let start = centre_of(START);
    write_arrow(&format!("M8 {}", start.y), start, out)?;
    for edge in edges(locale) {
        let Edge { from, to, .. } = edge;
        writeln!(out, r#"<g data-edge="{from}-{to}" color="{EDGE_COLOUR}">"#)?;
        write_edge(&edge, out)?;
        writeln!(out, "</g>")?;
    }
    for state in STATES {
        write_state(state, keywords, out)?;
    }
    write_text(Point { x: 8, y: HEIGHT - 12 }, "start", legend(locale), out)?;
    writeln!(out, "</svg>")
}

fn write_edge(edge: &Edge, out: &mut dyn Write) -> io::Result<()> {
    let from = centre_of(edge.from);
    let to = centre_of(edge.to);
    let top = to.y - RADIUS;
    if edge.from == edge.to {
        // A loop stands on its state, and comes down a little to the right of where it went up.
        let base = top + 2;
        write_line(&format!("M{} {base}v-16a8 8 0 0 1 16 0v10", to.x - 8), out)?;
        write_head_down(Point { x: to.x + 8, y: base }, out)?;
        return write_text(Point { x: to.x, y: top - 28 }, "middle", &edge.label, out);
    }
    if from.x == to.x {
        write_line(&format!("M{} {}V{}", from.x, from.y + RADIUS, top - ARROW_LENGTH), out)?;
        write_head_down(Point { x: to.x, y: top }, out)?;
        let beside = Point { x: to.x + 10, y: from.y.midpoint(to.y) + 4 };
        return write_text(beside, "start", &edge.label, out);
    }
    let mut path = format!("M{} {}", from.x + RADIUS, from.y);
    let mut straight_from = from.x + RADIUS;
    if from.y != to.y {
        let halfway = straight_from.midpoint(BEND);
        path += &format!("C{halfway} {} {halfway} {} {BEND} {}", from.y, to.y, to.y);
        straight_from = BEND;
    }
    write_arrow(&path, to, out)?;
    let above = Point { x: straight_from.midpoint(to.x - RADIUS) - 2, y: to.y - 7 };
    write_text(above, "middle", &edge.label, out)
}

/// Continues `path` to the right, up to the state whose centre is `to`.
fn write_arrow(path: &str, to: Point, out: &mut dyn Write) -> io::Result<()> {
    let tip = to.x - RADIUS;
    write_line(&format!("{path}H{}", tip - ARROW_LENGTH), out)?;
    writeln!(out, r#"<path d="M{tip} {}l-{ARROW_LENGTH} -4v8z"/>"#, to.y)
}

fn write_head_down(tip: Point, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, r#"<path d="M{} {}l-4 -{ARROW_LENGTH}h8z"/>"#, tip.x, tip.y)
}

fn write_line(path: &str, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, r#"<path d="{path}" fill="none" stroke="currentColor"/>"#)
}

fn write_text(at: Point, anchor: &str, text: &str, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, r#"<text x="{}" y="{}" text-anchor="{anchor}">{text}</text>"#, at.x, at.y)
}

fn write_state(state: State, keywords: Keywords, out: &mut dyn Write) -> io::Result<()> {
    let Point { x, y } = centre_of(state);
    let circle = format!(r#"<circle cx="{x}" cy="{y}" stroke="currentColor""#);
    writeln!(out, r#"<g data-state="{state}">"#)?;
    writeln!(out, r#"{circle} r="{RADIUS}" fill="{}"/>"#, fill_of(state))?;
    if automaton::is_accepting(state) {
        writeln!(out, r#"{circle} r="{}" fill="none"/>"#, RADIUS - 3)?;
    }
    let baseline = y + 5;
    writeln!(out, r#"<text x="{x}" y="{baseline}" font-size="13">{state}</text>"#)?;
    if let Some(caption) = caption_of(state, keywords) {
        write_text(Point { x: x + RADIUS + 8, y: baseline }, "start", &caption, out)?;
    }
    writeln!(out, "</g>")
}
