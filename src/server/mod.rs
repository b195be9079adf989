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
use axum::routing::{MethodRouter, get, post};
use axum::{Json, Router, middleware};

use crate::diagnostic::text;
use crate::stack::with_deep_stack;
use crate::workbench::{self, Answer, MAX_REQUEST_BYTES, Refusal, Reply};
use runs::{RequestHost, Runs};

const SCRIPT: &str = include_str!(concat!(env!("OUT_DIR"), "/page/bundle/main.js"));
const STYLE: &str = include_str!(concat!(env!("OUT_DIR"), "/page/bundle/style.css"));
const ICON: &str = include_str!("../../web/src/icon.svg");

/// Serves until the process is stopped.
pub(crate) fn serve(listener: TcpListener) -> io::Result<()> {
    let port = listener.local_addr()?.port();
    listener.set_nonblocking(true)?;
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
    runtime.block_on(async {
        let listener = tokio::net::TcpListener::from_std(listener)?;
        axum::serve(listener, router(port)).await
    })
}

fn router(port: u16) -> Router {
    let mut router = Router::new()
        .route("/", get(guard::page))
        .route("/main.js", asset("text/javascript; charset=utf-8", SCRIPT))
        .route("/style.css", asset("text/css; charset=utf-8", STYLE))
        .route("/icon.svg", asset("image/svg+xml", ICON))
        .route("/api/samples", get(samples))
        .route("/api/decode", post(decode))
        .route("/api/run/{id}", post(runs::run))
        .route("/api/stop/{id}", post(runs::stop));
    for &(route, _) in workbench::VIEWS {
        router = router.route(&format!("/api/{route}"), post(move |request| view(route, request)));
    }
    router
        .fallback(async || Refusal::no_such_route())
        .method_not_allowed_fallback(wrong_method)
        .with_state(Runs::default())
        .layer(DefaultBodyLimit::max(MAX_REQUEST_BYTES))
        .layer(middleware::from_fn_with_state(port, guard::only_our_page))
}

/// A route that always gives the same file.
fn asset(content_type: &'static str, content: &'static str) -> MethodRouter<Runs> {
    get(async move || ([(CONTENT_TYPE, content_type)], content))
}

async fn samples() -> Answer {
    answer("samples", Bytes::new(), RequestHost::new(None)).await
}

async fn decode(request: Request) -> Answer {
    let file = body_of(request).await?;
    answer("decode", file, RequestHost::new(None)).await
}

async fn view(route: &'static str, request: Request) -> Answer {
    let job = json_body_of(request).await?;
    answer(route, job, RequestHost::new(None)).await
}

async fn wrong_method() -> Refusal {
    let message = text!("this route does not take that method", "esta ruta no admite ese método");
    Refusal { status: 405, message }
}

/// Works out the answer on another thread than the server's, so that one long job delays no other.
async fn answer(route: &'static str, body: Bytes, host: RequestHost) -> Answer {
    let work = move || with_deep_stack(|| workbench::answer(route, &body, Rc::new(host)));
    tokio::task::spawn_blocking(work).await.expect("a job does not panic")
}

async fn body_of(request: Request) -> Answer<Bytes> {
    Bytes::from_request(request, &()).await.map_err(|error| match error.status() {
        StatusCode::PAYLOAD_TOO_LARGE => Refusal::too_large(),
        status => Refusal::bad_request(status.as_u16(), error),
    })
}

/// The request has to say that it is JSON, which a form on another site cannot do.
async fn json_body_of(request: Request) -> Answer<Bytes> {
    if !is_json(&request) {
        return Err(Refusal::bad_request(415, "Content-Type: application/json"));
    }
    body_of(request).await
}

fn is_json(request: &Request) -> bool {
    let Some(header) = request.headers().get(CONTENT_TYPE) else { return false };
    let Ok(header) = header.to_str() else { return false };
    // Parameters such as `; charset=utf-8` may follow the type.
    let (media_type, _parameters) = header.split_once(';').unwrap_or((header, ""));
    let media_type = media_type.trim().to_ascii_lowercase();
    media_type.starts_with("application/") && media_type.ends_with("json")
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
