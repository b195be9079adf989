//! The WebAssembly shell: the workbench's answers, for a worker in the one-file page.

use std::rc::Rc;
use std::time::Duration;

use serde_json::Value;
use wasm_bindgen::prelude::wasm_bindgen;

use crate::workbench::{self, Host};

#[wasm_bindgen]
extern "C" {
    /// The browser's clock, in milliseconds.
    #[wasm_bindgen(js_namespace = performance)]
    fn now() -> f64;

    /// Defined in `web/src/transport/worker.ts`.
    #[wasm_bindgen(js_name = microcPrinted)]
    fn printed(entry: &str);
}

struct Worker {
    /// What `now` gave when the request came.
    started: f64,
}

impl Host for Worker {
    fn elapsed(&self) -> Duration {
        let milliseconds = (now() - self.started).max(0.0);
        Duration::from_secs_f64(milliseconds / 1000.0)
    }

    /// The page stops a run by ending its worker.
    fn is_stopped(&self) -> bool {
        false
    }

    fn printed(&self, entry: &Value) {
        printed(&entry.to_string());
    }
}

/// Gives the body of the reply. JavaScript gets a refusal as an exception, which is its JSON text.
#[wasm_bindgen]
#[allow(unreachable_pub, reason = "JavaScript calls it")]
pub fn answer(route: &str, body: &[u8]) -> Result<Vec<u8>, String> {
    let host = Rc::new(Worker { started: now() });
    match workbench::answer(route, body, host) {
        Ok(reply) => Ok(reply.body),
        Err(refusal) => Err(refusal.to_json().to_string()),
    }
}
