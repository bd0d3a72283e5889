// The one file, the static site, and recovery from a failed engine.

import assert from "node:assert/strict";
import { once } from "node:events";
import { cpSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { serve } from "../../scripts/serve.mjs";
import { root, scratch } from "../support.mjs";
import { visit, visitCalculator } from "./app.mjs";

test("the one file is small, forbids the network, and shows its version and licences", async (t) => {
  assert.ok(statSync(join(root, "dist", "tarifwerk.html")).size <= 3_500_000);
  const server = await serve(join(root, "dist"), 0);
  t.after(server.close);
  const app = await visit(t, `${server.url}tarifwerk.html`);
  assert.equal(
    await app.page.evaluate(() =>
      fetch("LICENSES.txt").then(
        () => "sent",
        () => "refused",
      ),
    ),
    "refused",
  );
  assert.match(await app.element.locator(".foot").innerText(), /Tarifwerk \d+\.\d+\.\d+/);
  await app.press("Licences");
  await app.element.getByText("Permission is hereby granted").waitFor();
  assert.match(
    await app.element.locator("dialog").innerText(),
    /lit \d.*calamine \d.*Permission is hereby granted/s,
  );
});

test("the site and the checkout's index.html work from disk", async (t) => {
  for (const page of [["dist", "site", "index.html"], ["index.html"]]) {
    assert.match(
      await (await visit(t, pathToFileURL(join(root, ...page)).href)).headline(),
      /Expected loss/,
    );
  }
});

/** Makes a copy of the site a later build. */
function redeploy(site) {
  const build = /tarifwerk-(\w+)\.js/.exec(readFileSync(join(site, "index.html"), "utf8"))[1];
  for (const name of ["index.html", "offline.js", `tarifwerk-${build}.js`]) {
    const text = readFileSync(join(site, name), "utf8");
    rmSync(join(site, name));
    writeFileSync(
      join(site, name.replace(build, "later")),
      text.replaceAll(build, "later").replace("<title>Tarifwerk", "<title>Later"),
    );
  }
}

test("the site starts under the header that is enough for embedding", async (t) => {
  const server = await serve(join(root, "dist", "site"), 0, {
    "content-security-policy": "script-src 'self' 'wasm-unsafe-eval'",
  });
  t.after(server.close);
  assert.match(await (await visit(t, server.url)).headline(), /Expected loss/);
});

for (const [status, shown] of [
  [410, "Withdrawn"],
  [401, "Withdrawn"],
  [302, "Sign in"],
  [503, "Expected loss"],
]) {
  test(`when the server answers ${status}, the site shows “${shown}”`, async (t) => {
    let isServed = true;
    const server = createServer(({ url }, response) => {
      const type = { "content-type": url.endsWith(".js") ? "text/javascript" : "text/html" };
      if (url === "/login") response.writeHead(200, type).end("Sign in");
      else if (!isServed)
        response.writeHead(status, { ...type, location: "/login" }).end("Withdrawn");
      else
        response
          .writeHead(200, type)
          .end(readFileSync(join(root, "dist", "site", url.endsWith(".js") ? url : "index.html")));
    });
    const close = () => server.close().closeAllConnections();
    t.after(close);
    await once(server.listen(0, "127.0.0.1"), "listening");
    const url = `http://127.0.0.1:${server.address().port}/`;
    const { page } = await visit(t, url);
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    isServed = false;
    await page.reload();
    await page.getByText(shown).filter({ visible: true }).first().waitFor();
    close();
    const worksOffline = await page.goto(url).then(
      () => page.locator("tarifwerk-app").count(),
      () => 0,
    );
    assert.equal(worksOffline, Number(status === 503));
  });
}

test("under a sub-path the site takes a new deployment with the work in hand, and reloads offline", async (t) => {
  const folder = scratch(t);
  const site = join(folder, "tools", "pricing");
  cpSync(join(root, "dist", "site"), site, { recursive: true });
  const server = await serve(folder, 0);
  t.after(server.close);
  const app = await visit(t, `${server.url}tools/pricing/`);
  await app.page.waitForFunction(() => navigator.serviceWorker.controller);
  await app.open({ name: "mine.csv", text: "Loss\n120\n170\n450" });
  const answer = await app.text();

  redeploy(site);
  await app.page.evaluate(() => document.dispatchEvent(new Event("visibilitychange")));
  await Promise.all([app.page.waitForEvent("load"), app.button("Reload").click()]);
  await app.settled();
  assert.deepEqual([await app.page.title(), await app.text()], ["Later", answer]);

  server.close();
  await app.page.reload();
  await app.settled();
  assert.deepEqual([await app.page.title(), await app.text()], ["Later", answer]);
});

async function recovers(t, sabotage) {
  const app = await visitCalculator(t, "Pay-back");
  await app.set({ "Mean loss": "5m" });
  await app.page.workers()[0].evaluate(sabotage);
  await app.field("Pay-back period").fill("20");
  await app.notice("was restarted. Your inputs are kept");
  await app.set({ Term: "2" });
  assert.equal(await app.figure("Net premium"), 500_000);
}

test("after a trap in wasm, a new instance takes over", (t) =>
  recovers(t, () => {
    // The core calls this while it reads its input, so the error unwinds through wasm as a trap does.
    const { isArray } = Array;
    Array.isArray = () => {
      Array.isArray = isArray;
      throw new WebAssembly.RuntimeError("unreachable");
    };
  }));

test("after a worker fails, a new one takes over", (t) =>
  recovers(t, () => {
    addEventListener("message", () => reportError(new Error("failed on purpose")));
  }));

test("after a worker dies without a word, a new one takes over", (t) =>
  recovers(t, () => {
    globalThis.postMessage = () => {};
  }));
