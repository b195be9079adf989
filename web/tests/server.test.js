import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync, readdirSync } from "node:fs";
import { request } from "node:http";
import { after, before, test } from "node:test";

import {
  ENDLESS,
  GIVE_UP_MS,
  MICROC,
  TIME_LIMIT,
  beforeTimeLimit,
  startServer,
} from "./support.js";

let server;
before(async () => (server = await startServer()));
after(() => server?.stop());

async function post(route, job) {
  const headers = { "content-type": "application/json" };
  const response = await fetch(new URL(`api/${route}`, server.url), {
    method: "POST",
    headers,
    body: JSON.stringify(job),
  });
  return { status: response.status, body: await response.json() };
}

const inMain = (statements) => ({
  name: "p.ci",
  text: `function void main() { ${statements} } ejecutar main();`,
});
const lastMessage = ({ body }) => body.console.at(-1).diagnostic.message;

test("only the server's own Host and Origin are served", async () => {
  const statusWith = async (headers) => {
    const [response] = await once(request(server.url, { headers }).end(), "response");
    assert.match(response.resume().headers["content-security-policy"], /default-src 'none'/);
    return response.statusCode;
  };
  const { port, origin } = server.url;
  assert.equal(server.url.hostname, "127.0.0.1");
  assert.equal(await statusWith({ origin }), 200);
  assert.equal(await statusWith({ host: `localhost:${port}` }), 200);
  for (const headers of [
    { host: `other.test:${port}` },
    { host: "127.0.0.1:1" },
    { origin: "http://other.test" },
    { origin: "null" },
    { origin: `${origin}.test` },
  ]) {
    assert.equal(await statusWith(headers), 403, JSON.stringify(headers));
  }
});

test("every refusal has its message in both languages", async () => {
  for (const [route, method, status] of [
    ["nowhere", "GET", 404],
    ["api/check", "GET", 405],
    ["api/stop/%FF", "POST", 400],
    ["api/run/%FF", "POST", 400],
    ["api/check", "POST", 415],
  ]) {
    const response = await fetch(new URL(route, server.url), { method });
    assert.deepEqual([response.status, Object.keys(await response.json())], [status, ["en", "es"]]);
  }
});

test("a taken port is reported by number", () => {
  const second = spawnSync(MICROC, ["serve", "--messages", "en", "--port", server.url.port], {
    encoding: "utf8",
    timeout: GIVE_UP_MS,
    killSignal: "SIGKILL",
  });
  assert.equal(second.status, 2);
  assert.match(second.stderr, new RegExp(`port ${server.url.port} is taken`));
});

/** Resolves once the program has printed, so the run is known to have begun. */
async function startRun(id, job) {
  const response = await fetch(new URL(`api/run/${id}`, server.url), {
    method: "POST",
    headers: { "content-type": "application/json", accept: "application/x-ndjson" },
    body: JSON.stringify(job),
  });
  const reader = response.body.getReader();
  await reader.read();
  return reader;
}

test("an endless loop ends at the time limit", async () => {
  assert.match(lastMessage(await post("run/endless", { name: "p.ci", text: ENDLESS })), TIME_LIMIT);
});

test("an endless loop blocks nobody", () =>
  beforeTimeLimit(async (attempt) => {
    const endless = await startRun(`endless${attempt}`, { name: "p.ci", text: ENDLESS });
    const other = await post(`run/other${attempt}`, inMain("echo 1;"));
    assert.deepEqual(other.body.console, [{ kind: "output", text: "1\n" }]);
    const wasStillRunning = (await post(`stop/endless${attempt}`)).body;
    await endless.cancel();
    return wasStillRunning;
  }));

test("a Micro-Ruby run can be stopped", () =>
  beforeTimeLimit(async (attempt) => {
    const doubling = Array.from(
      { length: 80 },
      (_, n) => `f${n}() { return f${n + 1}() - f${n + 1}() }\n`,
    );
    const text = `${doubling.join("")}f80() { return 1 }\nmain() { return f0() }`;
    let hasEnded = false;
    const run = post(`run/ruby${attempt}`, { name: "p.mrb", text }).finally(() => {
      hasEnded = true;
    });
    // A request to stop does nothing if it overtakes the request to run.
    while (!hasEnded) await post(`stop/ruby${attempt}`);
    const ending = (await run).body.console[0].text;
    if (TIME_LIMIT.test(ending)) return false;
    assert.match(ending, /the run was stopped/);
    return true;
  }));

test("each limit has its message", async () => {
  assert.match(
    lastMessage(await post("run/a", inMain('loop { echo "more"; }'))),
    /limit of 256 KiB/,
  );
  assert.match(
    lastMessage(await post("run/b", inMain("echo new vector int[9000000];"))),
    /limit of 128 MiB/,
  );
  const micro = (count) => ({ name: "p.mic", text: `begin ${"a:=1;".repeat(count)} end` });
  const { steps, note } = (await post("steps", micro(3000))).body;
  assert.equal(steps.length, 20000);
  assert.match(note, /first 20000 steps/);
  assert.match((await post("tree", micro(20000))).body.en, /more than 100000 nodes/);
  const large = await post("check", micro(60000));
  assert.equal(large.status, 413);
  assert.match(large.body.es, /hasta 256 KiB/);
});

test("the deepest nesting does not bring the server down", async () => {
  const text = `begin write(${"(".repeat(1000)}7${")".repeat(1000)}); end`;
  assert.equal((await post("run/deep", { name: "p", text })).body.console[0].text, "7\n");
  assert.equal((await post("check", { text: 5 })).status, 422);
});

test("places are counted as the editor counts them", async () => {
  const { diagnostics } = (await post("check", inMain('echo "😀ñ" - 1;'))).body;
  assert.deepEqual([diagnostics[0].column, diagnostics[0].range], [34, [34, 35]]);
});

test("on every Micro program with an error, the steps end as `check` and the parser say", async () => {
  const folder = new URL("../../tests/programs/micro/", import.meta.url);
  const names = readdirSync(folder, { recursive: true }).filter((name) => name.includes("."));
  const examples = { ID: "x", CONSTANTE: "1", INTLITERAL: "1", FDT: "", SCANEOF: "" };
  const signs = ["ID", "(", ")", ";", ",", ":=", "+", "-", "*", "/", "|"];
  const spanish = [...signs, "inicio", "fin", "leer", "escribir", "CONSTANTE", "FDT"];
  const english = [...signs, "begin", "end", "read", "write", "INTLITERAL", "SCANEOF"];
  const tried = new Set();
  let stops = 0;
  for (const name of names) {
    const text = readFileSync(new URL(name, folder), "utf8");
    const { error, steps, grammar } = (await post("steps", { text })).body;
    if (!error) continue;
    stops += 1;
    const { diagnostics } = (await post("check", { text })).body;
    const firstError = diagnostics.find(({ severity }) => severity === "error");
    assert.deepEqual(error.diagnostic, firstError, name);

    // A token is expected if the parser takes it there. Each set of tokens is tried once.
    const matched = steps.filter(({ kind }) => kind === "match").length;
    if (matched === 0 || tried.has(`${error.expected}`)) continue;
    tried.add(`${error.expected}`);
    const taken = [];
    for (const token of grammar.endOfFile === "FDT" ? spanish : english) {
      const changed = `${text.slice(0, error.range[0])} ${examples[token] ?? token}`;
      const trace = (await post("steps", { text: changed })).body;
      if (trace.steps.filter(({ kind }) => kind === "match").length > matched) taken.push(token);
    }
    assert.deepEqual(error.expected.toSorted(), taken.toSorted(), name);
  }
  assert.ok(stops > 20 && tried.size > 5);
});
