//! Keeps other web sites away from the server, and foreign content out of the page.

use std::hash::{BuildHasher, RandomState};

use axum::extract::{Request, State};
use axum::http::header::{
    CACHE_CONTROL, CONTENT_SECURITY_POLICY, HOST, ORIGIN, X_CONTENT_TYPE_OPTIONS,
};
use axum::http::{HeaderMap, HeaderValue};
use axum::middleware::Next;
use axum::response::{Html, IntoResponse, Response};

use crate::diagnostic::text;
use crate::workbench::Refusal;

/// The content security policy of every response: it loads nothing, and no other page can frame it.
const POLICY: &str =
    "default-src 'none'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

/// Refuses any request that is not from the workbench's own page, and adds the headers that every
/// response has.
pub(super) async fn only_our_page(
    State(port): State<u16>,
    request: Request,
    next: Next,
) -> Response {
    let mut response = if is_from_our_page(request.headers(), port) {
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

/// `Host` is the address that the browser was asked for. Checking it stops a site whose name has
/// been pointed at this machine. `Origin`, if there is one, is the page that sent the request.
fn is_from_our_page(headers: &HeaderMap, port: u16) -> bool {
    let Some(host) = headers.get(HOST) else { return false };
    if !is_our_address(host, "", port) {
        return false;
    }
    headers.get_all(ORIGIN).iter().all(|origin| is_our_address(origin, "http://", port))
}

/// Whether the header is `scheme`, then a name of this machine, then the server's port.
fn is_our_address(header: &HeaderValue, scheme: &str, port: u16) -> bool {
    let Ok(text) = header.to_str() else { return false };
    let Some(address) = text.strip_prefix(scheme) else { return false };
    // Browsers leave out port 80, which is HTTP's default.
    let (host, given_port) = address.split_once(':').unwrap_or((address, "80"));
    matches!(host, "127.0.0.1" | "localhost") && given_port == port.to_string()
}

/// The page, with a policy that lets it load its own files. It allows two more things. The editor
/// adds a style sheet, which it marks with the nonce, a random word that is new in each response.
/// And the browser writes style attributes when text is typed over.
pub(super) async fn page() -> impl IntoResponse {
    // Each `RandomState` has new random keys, so any hash that it makes is a random number.
    let nonce = format!("{:016x}", RandomState::new().hash_one(()));
    let policy = format!(
        "{POLICY}; script-src 'self'; connect-src 'self'; img-src 'self' data:; style-src 'self' 'nonce-{nonce}'; style-src-attr 'unsafe-inline'"
    );
    let html = include_str!("../../web/src/index.html").replace("{nonce}", &nonce);
    ([(CONTENT_SECURITY_POLICY, policy)], Html(html))
}
