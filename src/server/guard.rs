//! Keeps other web sites away from the server, and foreign content out of the page.

use std::hash::{BuildHasher, RandomState};

use axum::extract::{Request, State};
use axum::http::HeaderValue;
use axum::http::header::{
    CACHE_CONTROL, CONTENT_SECURITY_POLICY, HOST, ORIGIN, X_CONTENT_TYPE_OPTIONS,
};
use axum::middleware::Next;
use axum::response::{Html, IntoResponse, Response};

use crate::diagnostic::text;
use crate::workbench::Refusal;

const POLICY: &str =
    "default-src 'none'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

/// Checking `Host` stops a site whose name has been pointed at this machine.
pub(super) async fn only_our_page(
    State(port): State<u16>,
    request: Request,
    next: Next,
) -> Response {
    let is_ours = |value: &HeaderValue, scheme: &str| {
        let address =
            value.to_str().ok().and_then(|value| value.strip_prefix(scheme)).unwrap_or_default();
        let (host, given_port) = address.split_once(':').unwrap_or((address, "80"));
        matches!(host, "127.0.0.1" | "localhost") && given_port == port.to_string()
    };
    let headers = request.headers();
    let is_allowed = headers.get(HOST).is_some_and(|host| is_ours(host, ""))
        && headers.get_all(ORIGIN).iter().all(|origin| is_ours(origin, "http://"));
    let mut response = if is_allowed {
        next.run(request).await
    } else {
        let message = text!(
            "the workbench answers only at http://127.0.0.1:{port}/",
            "el entorno web solo responde en http://127.0.0.1:{port}/"
        );
        Refusal { status: 403, message }.into_response()
    };
    let headers = response.headers_mut();
    headers.entry(CONTENT_SECURITY_POLICY).or_insert(HeaderValue::from_static(POLICY));
    headers.insert(X_CONTENT_TYPE_OPTIONS, HeaderValue::from_static("nosniff"));
    headers.insert(CACHE_CONTROL, HeaderValue::from_static("no-store"));
    response
}

/// The editor writes a style sheet of its own, which the nonce lets through, and the browser
/// writes style attributes when text is typed over.
pub(super) async fn page() -> impl IntoResponse {
    let nonce = format!("{:016x}", RandomState::new().hash_one(()));
    let policy = format!(
        "{POLICY}; script-src 'self'; connect-src 'self'; img-src 'self' data:; style-src 'self' 'nonce-{nonce}'; style-src-attr 'unsafe-inline'"
    );
    (
        [(CONTENT_SECURITY_POLICY, policy)],
        Html(include_str!("../../web/src/index.html").replace("{nonce}", &nonce)),
    )
}
