//! What the page shows of a program without running it, and its downloads.

use axum::Json;
use axum::body::Bytes;
use axum::extract::rejection::BytesRejection;
use serde_json::{Value, json};

use super::job::{Answer, Job, Refusal, decoded};
use crate::diagnostic::{Diagnostics, text};
use crate::report::{Layout, Tree};
use crate::source::{Span, is_white_space};
use crate::x86;

const MAX_TREE_NODES: usize = 100_000;

pub(super) async fn decode(bytes: Result<Bytes, BytesRejection>) -> Answer {
    let source = decoded("", bytes.map_err(|_| Refusal::too_large())?.into())?;
    Ok(Json(source.text().into()))
}

pub(super) async fn check(job: Job) -> Json<Value> {
    job.perform(|job| {
        let found = job.language.check(&job.source, job.options);
        let diagnostics: Vec<_> = found.iter().map(|diagnostic| job.describe(diagnostic)).collect();
        let notes: Vec<_> = found.limit_notes().map(|note| note.get(job.locale).to_owned()).collect();
        Json(json!({ "language": job.language.name(), "diagnostics": diagnostics, "notes": notes, "highlights": highlights(job) }))
    })
    .await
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

fn faulty() -> Refusal {
    Refusal::unusable(text!(
        "correct the program's errors first",
        "corrija primero los errores del programa"
    ))
}

fn tree_of(job: &Job) -> Answer<Tree> {
    let tree = job.language.tree(&job.source, job.locale).ok_or_else(faulty)?;
    if tree.nodes.len() <= MAX_TREE_NODES {
        return Ok(tree);
    }
    Err(Refusal::unusable(text!(
        "the tree has more than {MAX_TREE_NODES} nodes; `microc show tree` has no such limit",
        "el árbol tiene más de {MAX_TREE_NODES} nodos; `microc show tree` no tiene ese límite"
    )))
}

pub(super) async fn tree(job: Job) -> Answer {
    job.perform(|job| {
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
        Ok(Json(drawing))
    })
    .await
}

pub(super) async fn svg(job: Job) -> Answer<Vec<u8>> {
    download(job, |job, file| Ok((Diagnostics::default(), tree_of(job)?.write_svg(file)))).await
}

pub(super) async fn listing(job: Job) -> Answer<Vec<u8>> {
    download(job, |job, file| {
        job.as_micro().map(|(program, origin)| x86::write_listing(program, origin, file))
    })
    .await
}

pub(super) async fn executable(job: Job) -> Answer<Vec<u8>> {
    download(job, |job, file| {
        x86::Target::Linux.runtime().map_err(Refusal::unusable)?;
        let (program, origin) = job.as_micro()?;
        let (diagnostics, assembled) = x86::assemble(program, origin);
        Ok((diagnostics, assembled.and_then(|assembled| x86::link(assembled, file))))
    })
    .await
}

type Written = Answer<(Diagnostics, std::io::Result<()>)>;

async fn download(job: Job, write: fn(&Job, &mut Vec<u8>) -> Written) -> Answer<Vec<u8>> {
    job.perform(move |job| {
        let mut file = Vec::new();
        match write(job, &mut file)? {
            (diagnostics, _) if diagnostics.has_errors() => Err(faulty()),
            (_, written) => {
                written.map(|()| file).map_err(|bug| Refusal::unusable(text!("{bug}", "{bug}")))
            }
        }
    })
    .await
}
