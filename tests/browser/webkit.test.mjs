// WebKit, the engine of Safari, from the one file on disk. It is driven by WebDriver, on a virtual screen.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { join } from "node:path";
import { test } from "node:test";
import { setTimeout as wait } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { hasWebKit, programPath } from "../../scripts/setup/browsers.mjs";
import { root } from "../support.mjs";
import { journey } from "./journey.mjs";

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** Gives the function that sends a command to a new session. */
async function startSession(t) {
  const screen = spawn(programPath("XVFB"), ["-displayfd", "1", "-nolisten", "tcp"], {
    stdio: ["ignore", "pipe", "ignore"],
  });
  const [[display], port] = await Promise.all([once(screen.stdout, "data"), freePort()]);
  const env = { ...process.env, DISPLAY: `:${Number(display)}`, LANGUAGE: "en_GB" };
  const driver = spawn(programPath("WEBKITDRIVER"), [`--port=${port}`, "--host=127.0.0.1"], {
    env,
    stdio: "ignore",
  });
  let path = "";
  const send = async (command, body, method = "POST") => {
    const response = await fetch(`http://127.0.0.1:${port}${path}${command}`, {
      method,
      body: JSON.stringify(body),
    });
    const { value } = await response.json();
    assert.ok(response.ok, JSON.stringify(value));
    return value;
  };
  t.after(async () => {
    if (path) await send("", undefined, "DELETE").catch(() => undefined);
    driver.kill();
    screen.kill();
  });
  for (
    let tries = 0;
    tries < 100 && !(await send("/status", undefined, "GET").catch(() => false));
    tries++
  )
    await wait(100);
  path = `/session/${(await send("/session", { capabilities: {} })).sessionId}`;
  return send;
}

test("WebKit prices in all six calculators", {
  skip: !hasWebKit && "WebKitGTK needs Linux",
}, async (t) => {
  const send = await startSession(t);
  await send("/url", { url: pathToFileURL(join(root, "dist", "tarifwerk.html")).href });
  const inApp = (action, ...args) =>
    send("/execute/sync", {
      script: `return (${action})(document.querySelector("tarifwerk-app").shadowRoot, ...arguments)`,
      args,
    });
  const sendKeys = async (selector, text) => {
    const field = await inApp((app, wanted) => app.querySelector(wanted), selector);
    await send(`/element/${Object.values(field)[0]}/value`, { text });
  };
  await inApp(() =>
    addEventListener("error", ({ message }) => Object.assign(globalThis, { fault: message })),
  );
  await journey({
    inApp,
    upload: sendKeys,
    async type(selector, text) {
      await inApp((app, wanted) => {
        Object.assign(app.querySelector(wanted), { value: "" }).dispatchEvent(new Event("input"));
      }, selector);
      await sendKeys(selector, text);
    },
  });
  assert.equal(await inApp(() => globalThis.fault ?? null), null);
});
