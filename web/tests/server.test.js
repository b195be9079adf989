import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { request } from "node:http";
import { after, before, test } from "node:test";

import { ENDLESS, MICROC, startServer } from "./support.js";

let server;
before(async () => (server = await startServer()));
after(() => server.stop());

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
  });
  assert.equal(second.status, 2);
  assert.match(second.stderr, new RegExp(`port ${server.url.port} is taken`));
});

test("an endless loop blocks nobody, and ends at the time limit", async () => {
  const endless = post("run/endless", { name: "p.ci", text: ENDLESS });
  const other = post("run/other", inMain("echo 1;"));
  assert.deepEqual((await Promise.race([endless, other])).body.console, [
    { kind: "output", text: "1\n" },
  ]);
  assert.match(lastMessage(await endless), /limit of 10 seconds/);
});

test("a Micro-Ruby run can be stopped", async () => {
  const doubling = Array.from(
    { length: 80 },
    (_, n) => `f${n}() { return f${n + 1}() - f${n + 1}() }\n`,
  );
  const run = post("run/ruby", {
    name: "p.mrb",
    text: `${doubling.join("")}f80() { return 1 }\nmain() { return f0() }`,
  });
  while (!(await post("stop/ruby")).body);
  assert.match((await run).body.console[0].text, /the run was stopped/);
});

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
