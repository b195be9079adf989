//! What the page shows of a program without running it, and its downloads.

use std::io::{self, Write};

use serde_json::{Value, json};

use super::job::Job;
use super::{Answer, Refusal, Reply};
use crate::diagnostic::text;
use crate::micro::{Program, Symbols};
use crate::report::{Layout, Tree, markdown};
use crate::source::{Span, is_white_space};
use crate::study::{self, TraceTable};
use crate::x86::{self, Origin};

const MAX_TREE_NODES: usize = 100_000;

pub(super) fn check(job: &Job) -> Answer {
    let found = job.language.check(&job.source, job.options);
    let diagnostics: Vec<_> = found.iter().map(|diagnostic| job.describe(diagnostic)).collect();
    let notes: Vec<_> = found.limit_notes().map(|note| note.get(job.locale).to_owned()).collect();
    let checked = json!({
        "language": job.language.name(),
        "diagnostics": diagnostics,
        "notes": notes,
        "highlights": highlights(job),
        "keywords": job.language.keywords(job.source.text()),
    });
    Ok(checked.into())
}

/// The ranges that the editor colours, each with its class. The language's own scanner gives the
/// tokens' classes. It skips comments, so those are looked for in the gaps between tokens.
fn highlights(job: &Job) -> Vec<Value> {
    let text = job.source.text();
    let mut tokens = job.language.token_classes(text);
    // An empty token at the end makes a gap of whatever follows the last real one.
    tokens.push((Span::new(text.len(), text.len()), ""));

    let mut highlights = Vec::new();
    let mut previous_end = 0;
    for (span, class) in tokens {
        let gap = Span { start: previous_end, end: span.start };
        if gap.of(text).trim_start_matches(is_white_space).starts_with(['/', '-', '#']) {
            highlights.push(json!([job.range(gap), "comment"]));
        }
        if !class.is_empty() {
            highlights.push(json!([job.range(span), class]));
        }
        previous_end = span.end;
    }
    highlights
}

fn tree_of(job: &Job) -> Answer<Tree> {
    let tree = if job.wants_abstract_tree {
        job.language.abstract_tree(&job.source, job.locale)
    } else {
        job.language.tree(&job.source, job.locale)
    };
    let tree = tree.ok_or_else(Refusal::program_has_errors)?;
    if tree.nodes.len() > MAX_TREE_NODES {
        return Err(Refusal::unusable(text!(
            "the tree has more than {MAX_TREE_NODES} nodes; `microc show tree` takes larger ones",
            "el árbol tiene más de {MAX_TREE_NODES} nodos; `microc show tree` admite más"
        )));
    }
    Ok(tree)
}

pub(super) fn tree(job: &Job) -> Answer {
    let tree = tree_of(job)?;
    let Layout { boxes, width, height } = Layout::of(&tree);
    let mut nodes = Vec::new();
    for (node, node_box) in tree.nodes.iter().zip(boxes) {
        nodes.push(json!({
            "label": node.drawn_label(),
            "kind": node.kind.name(),
            "range": job.range(node.span),
            "centre": node_box.centre,
            "top": node_box.top,
            "width": node_box.width,
            "parent": node_box.parent,
        }));
    }
    let mut drawing = json!({ "width": width, "height": height, "boxHeight": Layout::BOX_HEIGHT });
    // Inside `json!`, the nodes would all be copied.
    drawing["nodes"] = Value::Array(nodes);
    Ok(drawing.into())
}

pub(super) fn svg(job: &Job) -> Answer {
    let mut file = Vec::new();
    tree_of(job)?.write_svg(&mut file).map_err(unexpected)?;
    Ok(Reply::file(file))
}

/// The table that the job brings, or else the trace of its program.
pub(super) fn markdown(job: &Job) -> Answer {
    let Some((titles, rows)) = job.table.split_first() else {
        return trace_in_markdown(job);
    };
    let mut file = Vec::new();
    markdown::write_header(titles, &mut file).map_err(unexpected)?;
    for row in rows {
        markdown::write_row(row, &mut file).map_err(unexpected)?;
    }
    Ok(Reply::file(file))
}

fn trace_in_markdown(job: &Job) -> Answer {
    let (program, origin) = job.as_micro()?;
    let limit = job.max_steps;
    let mut table = TraceTable::new(program, job.wants_actions_only);
    table.is_markdown = true;
    let mut file = Vec::new();
    table.write_header(&mut file).map_err(unexpected)?;
    let mut write_step = |step| {
        if table.rows >= limit {
            return Err(io::ErrorKind::QuotaExceeded.into());
        }
        table.write_step(step, &mut file)
    };
    let (_, written) = study::trace(program, &mut Symbols::default(), origin, &mut write_step);
    if written.is_err() {
        return Err(Refusal::unusable(text!(
            "the trace has more than {limit} rows; `microc trace --format markdown` takes longer ones",
            "la traza tiene más de {limit} filas; `microc trace --format markdown` admite más"
        )));
    }
    Ok(Reply::file(file))
}

pub(super) fn listing(job: &Job) -> Answer {
    let (program, origin) = job.as_micro()?;
    let mut file = Vec::new();
    write_nasm(program, origin, &mut file)?;
    Ok(Reply::file(file))
}

pub(super) fn executable(job: &Job) -> Answer {
    let (program, origin) = job.as_micro()?;
    let mut assembler = x86::Assembler::new(origin.target).map_err(Refusal::unusable)?;
    write_nasm(program, origin, &mut assembler)?;
    let assembled = assembler.finish().map_err(unexpected)?;
    let mut file = Vec::new();
    x86::link(assembled, &mut file).map_err(unexpected)?;
    Ok(Reply::file(file))
}

fn write_nasm(program: Program, origin: Origin, out: &mut dyn Write) -> Answer<()> {
    let (diagnostics, written) = x86::write_listing(program, origin, out);
    if diagnostics.has_errors() {
        return Err(Refusal::program_has_errors());
    }
    written.map_err(unexpected)
}

/// These files are written to memory, which cannot fail, so an error here is a bug in microc.
pub(super) fn unexpected(bug: io::Error) -> Refusal {
    Refusal::unusable(text!("{bug}", "{bug}"))
}
