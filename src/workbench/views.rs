//! What the page shows of a program without running it, and its downloads.

use std::io;

use serde_json::{Value, json};

use super::job::Job;
use super::{Answer, Refusal, Reply};
use crate::diagnostic::{Diagnostics, text};
use crate::micro::Symbols;
use crate::report::{Layout, Tree, markdown};
use crate::source::{Span, is_white_space};
use crate::study::{self, TraceTable};
use crate::x86;

const MAX_TREE_NODES: usize = 100_000;

pub(super) fn check(job: &Job) -> Answer {
    let found = job.language.check(&job.source, job.options);
    let diagnostics: Vec<_> = found.iter().map(|diagnostic| job.describe(diagnostic)).collect();
    let notes: Vec<_> = found.limit_notes().map(|note| note.get(job.locale).to_owned()).collect();
    let mut checked =
        json!({ "language": job.language.name(), "diagnostics": diagnostics, "notes": notes });
    checked["highlights"] = highlights(job).into();
    checked["keywords"] = job.language.keywords(job.source.text()).into();
    Ok(checked.into())
}

/// The language's own scanner classes the tokens. What lies between them is a comment.
fn highlights(job: &Job) -> Vec<Value> {
    let text = job.source.text();
    let end = (Span::new(text.len(), text.len()), "");
    let (mut highlights, mut previous_end) = (Vec::new(), 0);
    for (span, class) in job.language.token_classes(text).into_iter().chain([end]) {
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
    let tree = match job.wants_abstract_tree {
        true => job.language.abstract_tree(&job.source, job.locale),
        false => job.language.tree(&job.source, job.locale),
    };
    let tree = tree.ok_or_else(Refusal::faulty)?;
    if tree.nodes.len() <= MAX_TREE_NODES {
        return Ok(tree);
    }
    Err(Refusal::unusable(text!(
        "the tree has more than {MAX_TREE_NODES} nodes; `microc show tree` takes larger ones",
        "el árbol tiene más de {MAX_TREE_NODES} nodos; `microc show tree` admite más"
    )))
}

pub(super) fn tree(job: &Job) -> Answer {
    let tree = tree_of(job)?;
    let Layout { boxes, width, height } = Layout::of(&tree);
    let nodes = tree.nodes.iter().zip(boxes).map(|(node, placed)| {
        json!({
            "label": node.drawn_label(), "kind": node.kind.name(), "range": job.range(node.span),
            "centre": placed.centre, "top": placed.top, "width": placed.width, "parent": placed.parent,
        })
    });
    let mut drawing = json!({ "width": width, "height": height, "boxHeight": Layout::BOX_HEIGHT });
    drawing["nodes"] = nodes.collect();
    Ok(drawing.into())
}

pub(super) fn svg(job: &Job) -> Answer {
    let tree = tree_of(job)?;
    download(|file| (Diagnostics::default(), tree.write_svg(file)))
}

/// The job's table, whose first row has the titles, or else its trace.
pub(super) fn markdown(job: &Job) -> Answer {
    if let Some((titles, rows)) = job.table.split_first() {
        return download(|file| {
            let header = markdown::write_header(titles, file);
            (
                Diagnostics::default(),
                header
                    .and_then(|()| rows.iter().try_for_each(|row| markdown::write_row(row, file))),
            )
        });
    }
    let (program, origin) = job.as_micro()?;
    let mut table =
        TraceTable { is_markdown: true, ..TraceTable::new(program, job.wants_actions_only) };
    let limit = job.max_steps;
    let mut body = Vec::new();
    let written = table.write_header(&mut body).and_then(|()| {
        let mut write = |step| match table.rows < limit {
            true => table.write_step(step, &mut body),
            false => Err(io::ErrorKind::QuotaExceeded.into()),
        };
        study::trace(program, &mut Symbols::default(), origin, &mut write).1
    });
    written.map(|()| Reply { body, is_json: false }).map_err(|_| {
        Refusal::unusable(text!(
            "the trace has more than {limit} rows; `microc trace --format markdown` takes longer ones",
            "la traza tiene más de {limit} filas; `microc trace --format markdown` admite más"
        ))
    })
}

pub(super) fn listing(job: &Job) -> Answer {
    let (program, origin) = job.as_micro()?;
    download(|file| x86::write_listing(program, origin, file))
}

pub(super) fn executable(job: &Job) -> Answer {
    let (program, origin) = job.as_micro()?;
    let mut assembler = x86::Assembler::new(origin.target).map_err(Refusal::unusable)?;
    download(|file| {
        let (diagnostics, written) = x86::write_listing(program, origin, &mut assembler);
        (diagnostics, written.and_then(|()| x86::link(assembler.finish()?, file)))
    })
}

fn download(write: impl FnOnce(&mut Vec<u8>) -> (Diagnostics, io::Result<()>)) -> Answer {
    let mut body = Vec::new();
    match write(&mut body) {
        (diagnostics, _) if diagnostics.has_errors() => Err(Refusal::faulty()),
        (_, Err(bug)) => Err(Refusal::unusable(text!("{bug}", "{bug}"))),
        (_, Ok(())) => Ok(Reply { body, is_json: false }),
    }
}
