//! `microc serve`: the workbench's answers over HTTP. It reads and writes no files.

mod guard;
mod runs;

use std::io;
use std::net::TcpListener;
use std::rc::Rc;

use axum::body::Bytes;
use axum::extract::{DefaultBodyLimit, FromRequest, Request};
use axum::http::StatusCode;
use axum::http::header::CONTENT_TYPE;
use axum::response::{IntoResponse, Response};
use axum::routing::{get, post};
use axum::{Json, Router, middleware};

use crate::diagnostic::text;
use crate::stack::with_deep_stack;
use crate::workbench::{self, Answer, MAX_REQUEST_BYTES, Refusal, Reply};
use runs::Supervisor;

const SCRIPT: &str = include_str!(concat!(env!("OUT_DIR"), "/page/bundle/main.js"));
const STYLE: &str = include_str!(concat!(env!("OUT_DIR"), "/page/bundle/style.css"));
const ICON: &str = include_str!("../../web/src/icon.svg");

/// Serves until the process is stopped.
pub(crate) fn serve(listener: TcpListener) -> io::Result<()> {
    let port = listener.local_addr()?.port();
    let asset = |kind: &'static str, content: &'static str| {
        get(async move || ([(CONTENT_TYPE, kind)], content))
    };
    let simply = async |route, body| answer(route, body, Supervisor::new(None)).await;
    let mut router = Router::new()
        .route("/", get(guard::page))
        .route("/main.js", asset("text/javascript; charset=utf-8", SCRIPT))
        .route("/style.css", asset("text/css; charset=utf-8", STYLE))
        .route("/icon.svg", asset("image/svg+xml", ICON))
        .route("/api/samples", get(async move || simply("samples", Bytes::new()).await))
        .route(
            "/api/decode",
            post(async move |request| simply("decode", body_of(request).await?).await),
        )
        .route("/api/run/{id}", post(runs::run))
        .route("/api/stop/{id}", post(runs::stop));
    for &(route, _) in workbench::VIEWS {
        router = router.route(
            &format!("/api/{route}"),
            post(async move |request| simply(route, job_of(request).await?).await),
        );
    }
    let wrong_method =
        text!("this route does not take that method", "esta ruta no admite ese método");
    let router = router
        .fallback(async || Refusal::no_such_route())
        .method_not_allowed_fallback(async || Refusal { status: 405, message: wrong_method })
        .with_state(runs::Runs::default())
        .layer(DefaultBodyLimit::max(MAX_REQUEST_BYTES))
        .layer(middleware::from_fn_with_state(port, guard::only_our_page));

    listener.set_nonblocking(true)?;
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
    runtime
        .block_on(async { axum::serve(tokio::net::TcpListener::from_std(listener)?, router).await })
}

/// Off the server's own thread, so that one long job delays no other.
async fn answer(route: &'static str, body: Bytes, supervisor: Supervisor) -> Answer {
    let work = move || with_deep_stack(|| workbench::answer(route, &body, Rc::new(supervisor)));
    tokio::task::spawn_blocking(work).await.expect("a job does not panic")
}

async fn body_of(request: Request) -> Answer<Bytes> {
    Bytes::from_request(request, &()).await.map_err(|error| match error.status() {
        StatusCode::PAYLOAD_TOO_LARGE => Refusal::too_large(),
        status => Refusal::bad_request(status.as_u16(), error),
    })
}

/// A form on another site cannot send JSON's type.
async fn job_of(request: Request) -> Answer<Bytes> {
    let kind = request.headers().get(CONTENT_TYPE).and_then(|kind| kind.to_str().ok());
    let kind = kind
        .and_then(|kind| kind.split(';').next())
        .unwrap_or_default()
        .trim()
        .to_ascii_lowercase();
    if kind.starts_with("application/") && kind.ends_with("json") {
        body_of(request).await
    } else {
        Err(Refusal::bad_request(415, "Content-Type: application/json"))
    }
}

impl IntoResponse for Reply {
    fn into_response(self) -> Response {
        let kind = if self.is_json { "application/json" } else { "application/octet-stream" };
        ([(CONTENT_TYPE, kind)], self.body).into_response()
    }
}

impl IntoResponse for Refusal {
    fn into_response(self) -> Response {
        let status = StatusCode::from_u16(self.status).unwrap_or(StatusCode::BAD_REQUEST);
        (status, Json(self.to_json())).into_response()
    }
}
