//! The workbench's server. It reads and writes no files: the page sends the text with each request.

mod guard;
mod job;
mod runs;
mod steps;
mod views;

use std::io;
use std::net::TcpListener;

use axum::extract::DefaultBodyLimit;
use axum::http::header::CONTENT_TYPE;
use axum::routing::{get, post};
use axum::{Json, Router, middleware};
use serde_json::json;

const MAX_SOURCE_BYTES: usize = 256 << 10;
/// Room for the largest source, however JSON has to spell it, and for the program's input.
const MAX_REQUEST_BYTES: usize = 2 << 20;

const SCRIPT: &str = include_str!(concat!(env!("OUT_DIR"), "/page/bundle/main.js"));
const STYLE: &str = include_str!("page/src/style.css");
const ICON: &str = include_str!("page/src/icon.svg");
const SAMPLES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/samples.rs"));

/// Serves until the process is stopped.
pub(crate) fn serve(listener: TcpListener) -> io::Result<()> {
    let port = listener.local_addr()?.port();
    let asset = |kind: &'static str, content: &'static str| {
        get(async move || ([(CONTENT_TYPE, kind)], content))
    };
    let router = Router::new()
        .route("/", get(guard::page))
        .route("/main.js", asset("text/javascript; charset=utf-8", SCRIPT))
        .route("/style.css", asset("text/css; charset=utf-8", STYLE))
        .route("/icon.svg", asset("image/svg+xml", ICON))
        .route("/api/samples", get(async || Json(json!(SAMPLES))))
        .route("/api/decode", post(views::decode))
        .route("/api/check", post(views::check))
        .route("/api/tree", post(views::tree))
        .route("/api/svg", post(views::svg))
        .route("/api/listing", post(views::listing))
        .route("/api/executable", post(views::executable))
        .route("/api/steps", post(steps::steps))
        .route("/api/run/{id}", post(runs::run))
        .route("/api/stop/{id}", post(runs::stop))
        .with_state(runs::Runs::default())
        .layer(DefaultBodyLimit::max(MAX_REQUEST_BYTES))
        .layer(middleware::from_fn_with_state(port, guard::only_our_page));

    listener.set_nonblocking(true)?;
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
    runtime
        .block_on(async { axum::serve(tokio::net::TcpListener::from_std(listener)?, router).await })
}
