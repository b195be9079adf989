//! The WebAssembly shell: the workbench's answers, for a worker in the one-file page.

use std::time::Duration;

use serde_json::Value;
use wasm_bindgen::prelude::wasm_bindgen;

use crate::workbench::{self, Host};

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = performance)]
    fn now() -> f64;

    /// Defined in `web/src/transport/worker.ts`.
    #[wasm_bindgen(js_name = microcPrinted)]
    fn printed(entry: &str);
}

struct Worker {
    started: f64,
}

impl Host for Worker {
    fn elapsed(&self) -> Duration {
        Duration::from_secs_f64((now() - self.started).max(0.0) / 1000.0)
    }

    /// The page stops a run by ending its worker.
    fn is_stopped(&self) -> bool {
        false
    }

    fn printed(&self, entry: &Value) {
        printed(&entry.to_string());
    }
}

/// The body of the reply. A refusal is thrown, as its JSON.
#[wasm_bindgen]
#[allow(unreachable_pub, reason = "JavaScript calls it")]
pub fn answer(route: &str, body: &[u8]) -> Result<Vec<u8>, String> {
    let reply = workbench::answer(route, body, std::rc::Rc::new(Worker { started: now() }));
    reply.map(|reply| reply.body).map_err(|refusal| refusal.to_json().to_string())
}
