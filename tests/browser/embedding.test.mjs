// The element on a host page.

import assert from "node:assert/strict";
import { test } from "node:test";
import { examples } from "../support.mjs";
import { App } from "./app.mjs";
import { host, SCRIPT } from "./host.mjs";

test("the examples in the docs work", async (t) => {
  const [plain, configured] = examples("docs/hosting.md", "html");
  assert.match(await (await host(t, plain)).headline(), /Expected loss/);
  const app = await host(t, configured);
  assert.equal(await app.page.locator("output").innerText(), "160000");
  assert.match(await app.headline(), /CHF 160’000/);
  assert.equal(await app.element.getByRole("navigation").count(), 0);
  const colour = (selector, property) =>
    app.element
      .locator(selector)
      .first()
      .evaluate((element, name) => getComputedStyle(element)[name], property);
  assert.equal(await colour(".headline dd", "color"), "rgb(255, 170, 90)");
  assert.equal(await colour(".app", "colorScheme"), "dark");
});

test("several stay apart, each follows its own width, and the host is left alone", async (t) => {
  const style =
    "<style>* { color: red !important; letter-spacing: 9px; font-size: 40px } p { margin: 77px }</style>";
  const element = (width) =>
    `<div style="width: ${width}px"><tarifwerk-app calculator="payback"></tarifwerk-app></div>`;
  const first = await host(
    t,
    `${style}<p class="hint">Host</p>${element(1200)}${element(400)}${SCRIPT}${SCRIPT}`,
  );
  const second = new App(first.page, first.page.locator("tarifwerk-app").nth(1));
  await first.set({ "Pay-back period": "50" });
  assert.deepEqual(
    [await first.figure("Net premium"), await second.figure("Net premium")],
    [200_000, 400_000],
  );

  const sideBySide = async ({ element: own }) =>
    (await own.locator(".answer").boundingBox()).x > (await own.locator(".inputs").boundingBox()).x;
  assert.deepEqual([await sideBySide(first), await sideBySide(second)], [true, false]);
  const look = (locator) =>
    locator.evaluate((element) =>
      ["color", "letterSpacing", "fontSize"].map((name) => getComputedStyle(element)[name]),
    );
  assert.deepEqual(await look(first.element.locator(".headline p")), [
    "rgb(24, 34, 43)",
    "normal",
    "14.5px",
  ]);
  assert.deepEqual(await look(first.page.getByText("Host", { exact: true })), [
    "rgb(255, 0, 0)",
    "9px",
    "40px",
  ]);
  assert.deepEqual(
    [await first.page.title(), new URL(first.page.url()).hash],
    ["Intranet", "#host"],
  );

  await first.page.reload();
  await second.settled();
  assert.deepEqual(
    [await first.figure("Net premium"), await second.figure("Net premium")],
    [200_000, 400_000],
  );
});

test("removing it frees its worker, and putting it back keeps the work", async (t) => {
  const app = await host(t, `${SCRIPT}<tarifwerk-app calculator="refund"></tarifwerk-app>`);
  await app.set({ Loading: "30%" });
  const [worker] = app.page.workers();
  const element = await app.element.elementHandle();
  await Promise.all([
    new Promise((resolve) => worker.on("close", resolve)),
    element.evaluate((own) => own.remove()),
  ]);
  assert.equal(app.page.workers().length, 0);
  await element.evaluate((own) => document.body.append(own));
  await app.settled();
  assert.equal(await app.figure("Expected refund"), 30_000);
});

test("attributes can change later, and a misspelt input is refused", async (t) => {
  const app = await host(t, `${SCRIPT}<tarifwerk-app calculator="classes"></tarifwerk-app>`);
  await app.element.evaluate((own) => {
    own.inputs = { experience: "Class,Ratio\na,1\na,3\nb,5\nb,7" };
  });
  await app.settled();
  assert.equal(await app.betweenVariance(), 7);
  await app.element.evaluate((own) =>
    Object.assign(own, { calculator: "excess", inputs: '{ "limt": 5 }' }),
  );
  assert.match(await app.element.getByRole("alert").innerText(), /“limt”, which is no field/);
});

test("it works in an iframe, a sandboxed one too", async (t) => {
  const files = {
    "frame.html": `<!doctype html>${SCRIPT}<tarifwerk-app calculator="credibility"></tarifwerk-app>`,
  };
  const frames =
    '<iframe src="frame.html"></iframe><iframe src="frame.html" sandbox="allow-scripts"></iframe>';
  const { page } = await host(t, frames, { files, wait: false });
  for (const place of [0, 1])
    assert.match(
      await page.frameLocator("iframe").nth(place).locator(".headline").innerText(),
      /205\.15/,
    );
});

test("under a strict policy it does without its worker, and looks the same", async (t) => {
  const script = () => {
    globalThis.blocked = [];
    addEventListener("securitypolicyviolation", (event) => blocked.push(event.effectiveDirective));
  };
  const policy = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'";
  const app = await host(t, `${SCRIPT}<tarifwerk-app></tarifwerk-app>`, { policy, script });
  await app.press("Synthetic claims");
  await app.set({ "Tail family": "Pareto", "Bootstrap interval": true });
  assert.ok((await app.figure("90% interval, high")) > 0);
  await app.element.locator("canvas").first().hover();
  assert.equal(
    await app.element.locator(".ring").evaluate((ring) => getComputedStyle(ring).position),
    "absolute",
  );
  assert.equal(app.page.workers().length, 0);
  assert.deepEqual(await app.page.evaluate(() => globalThis.blocked), ["worker-src"]);
});

test("where wasm is blocked, it says what to allow", async (t) => {
  const app = await host(t, `${SCRIPT}<tarifwerk-app></tarifwerk-app>`, {
    policy: "default-src 'self'",
    wait: false,
  });
  assert.match(
    await app.element.getByRole("alert").innerText(),
    /administrator must add 'wasm-unsafe-eval'/,
  );
});

test("embedded, it prints the note without the host page", async (t) => {
  const app = await host(
    t,
    `<h1>Canteen menu</h1>${SCRIPT}<tarifwerk-app calculator="credibility"></tarifwerk-app>`,
  );
  await app.press("Pricing note");
  await app.press("Print, or save as PDF");
  const printed = await app.element
    .locator("iframe")
    .evaluate((frame) => frame.contentDocument.body.textContent);
  assert.match(printed, /Pricing note.*205\.15/s);
  assert.doesNotMatch(printed, /Canteen/);
});

test("it reads the same on a host that is not in UTF-8", async (t) => {
  const script = '<script src="tarifwerk.js" charset="windows-1252"></script>';
  const app = await host(t, `${script}<tarifwerk-app></tarifwerk-app>`);
  assert.doesNotMatch(await app.element.locator(".app").textContent(), /[âÂ]/);
  await app.set({ Limit: "?" });
  assert.match(await app.text(), /“\?” cannot be read/);
});
