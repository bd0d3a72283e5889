// Work is neither lost nor mixed up.

import assert from "node:assert/strict";
import { test } from "node:test";
import { App, ONE_FILE, visit } from "./app.mjs";
import { host, SCRIPT } from "./host.mjs";

const CLAIMS = {
  name: "secret.csv",
  text: "Year,Loss\n2020,123457\n2021,234568\n2021,345679\n2023,987654",
};
const amounts = Array.from({ length: 150_000 }, (_, row) =>
  (1e5 / Math.sqrt((row + 0.5) / 15e4)).toFixed(2),
);
const LARGE = { name: "large.csv", text: `Loss\n${amounts.join("\n")}` };

const element = (attributes = "") => `${SCRIPT}<tarifwerk-app ${attributes}></tarifwerk-app>`;
const warns = ({ page }) =>
  page.evaluate(() => !dispatchEvent(new Event("beforeunload", { cancelable: true })));
const holds = async (app, { name }) => (await app.text()).includes(name);

async function go(app, query) {
  await app.page.goto(new URL(query, app.page.url()).href);
  await app.settled();
}

async function reload(app) {
  await app.page.reload();
  await app.settled();
}

/** Opens a large file, and waits until it is kept. */
async function keepLarge(app, file = LARGE) {
  await app.open(file);
  await app.page.waitForFunction((name) => {
    const kept = Object.values(sessionStorage).join();
    return kept.includes(name) && !kept.includes("null]");
  }, file.name);
}

const storedFiles = ({ page }) =>
  page.evaluate(
    () =>
      new Promise((resolve) => {
        indexedDB.open("tarifwerk").onsuccess = ({ target }) => {
          target.result.transaction("files").objectStore("files").count().onsuccess = (event) =>
            resolve(event.target.result);
        };
      }),
  );

test("each query of a host's page has its own work", async (t) => {
  const app = await host(t, element());
  await go(app, "?treaty=1");
  await app.open(CLAIMS);
  await go(app, "?treaty=2");
  assert.equal(await holds(app, CLAIMS), false);
  await go(app, "?treaty=1");
  assert.equal(await holds(app, CLAIMS), true);
});

test("the host can name the key, change it, or turn keeping off", async (t) => {
  const app = await host(t, element('storage-key="one"'), {
    files: { "off.html": element('storage-key="off"') },
  });
  await app.open(CLAIMS);
  await go(app, "?tab=2");
  for (const [key, isHeld] of [
    ["one", true],
    ["two", false],
    ["one", true],
  ]) {
    await app.element.evaluate((own, name) => own.setAttribute("storage-key", name), key);
    await app.settled();
    assert.equal(await holds(app, CLAIMS), isHeld);
  }
  await go(app, "off.html");
  await app.page.evaluate(() => sessionStorage.clear());
  await app.open(CLAIMS);
  await reload(app);
  assert.deepEqual(
    [await holds(app, CLAIMS), await app.page.evaluate(() => sessionStorage.length)],
    [false, 0],
  );
});

test("the work of other pages gives way, the oldest first, and the host's own keys stay", async (t) => {
  const app = await host(t, element());
  await app.page.evaluate(() => {
    sessionStorage.setItem("host", "its own");
    for (let time = 1; time <= 40; time++)
      sessionStorage.setItem(
        `tarifwerk ${time}`,
        JSON.stringify({ time, workspace: "x".repeat(120_000) }),
      );
  });
  await app.open(CLAIMS);
  await reload(app);
  assert.equal(await holds(app, CLAIMS), true);
  const kept = await app.page.evaluate(() => {
    sessionStorage.setItem("more", "y".repeat(3_000_000));
    return ["host", "tarifwerk 1", "tarifwerk 40"].map((key) => key in sessionStorage);
  });
  assert.deepEqual(kept, [true, false, true]);
});

test("only a file that was written counts as saved", async (t) => {
  const app = await visit(t);
  await app.open(CLAIMS);
  await app.download("Save");
  assert.equal(await warns(app), true);
  for (const [outcome, isUnsaved] of [
    ["cancelled", true],
    ["full", true],
    ["written", false],
  ]) {
    await app.page.evaluate((how) => {
      globalThis.picked = false;
      globalThis.showSaveFilePicker = async () => {
        await new Promise((resolve) => setTimeout(resolve, 300));
        globalThis.picked = true;
        if (how === "cancelled") throw new DOMException("", "AbortError");
        const close = async () => {
          if (how === "full") throw new DOMException("", "QuotaExceededError");
        };
        const write = (blob) => Object.assign(globalThis, { blob });
        return { createWritable: () => ({ write, close }) };
      };
    }, outcome);
    await app.element.getByRole("button", { name: "Save" }).click();
    await app.page.waitForFunction(() => globalThis.picked);
    assert.equal(await warns(app), isUnsaved, outcome);
  }
  assert.match(await app.page.evaluate(() => globalThis.blob.text()), /secret\.csv/);
});

test("a duplicated tab keeps a large file that the first one drops", async (t) => {
  const app = await visit(t);
  await keepLarge(app);
  // A window that a page opens gets a copy of its session storage, as a duplicated tab does.
  const [page] = await Promise.all([
    app.page.waitForEvent("popup"),
    app.page.evaluate(() => void open(location.href)),
  ]);
  page.on("dialog", (dialog) => dialog.accept());
  const copy = new App(page);
  await copy.settled();
  await keepLarge(app, { ...LARGE, name: "other.csv" });
  await reload(copy);
  assert.match(await copy.text(), /large\.csv: 150,000 rows/);
});

test("a week later an open tab still has its large file, and a closed tab's is gone", async (t) => {
  const app = await visit(t);
  const another = async (days) => {
    const other = new App(await app.page.context().newPage());
    await other.page.addInitScript((later) => {
      const { now } = Date;
      Date.now = () => now() + later * 86_400_000;
    }, days);
    await other.page.goto(ONE_FILE);
    await other.settled();
    await keepLarge(other);
    return other;
  };
  await keepLarge(app);
  await (await another(0)).page.close();
  assert.equal(await storedFiles(await another(8)), 2);
  await reload(app);
  assert.match(await app.text(), /large\.csv: 150,000 rows/);
});

test("the work behind an example outlasts a reload, is warned of, and is saved", async (t) => {
  const app = await visit(t);
  await app.open(CLAIMS);
  await app.press("French motor 1966");
  await reload(app);
  assert.equal(await warns(app), true);
  const { name, bytes } = await app.download("Save");
  const other = await visit(t);
  await other.open({ name, text: bytes });
  for (const each of [app, other]) {
    await each.press("Back to your work");
    assert.equal(await holds(each, CLAIMS), true);
  }
});

test("Forget everything leaves nothing in the page or in the browser", async (t) => {
  const app = await visit(t);
  await keepLarge(app);
  await app.press("Forget everything");
  await app.press("Forget it all now");
  await app.notice("Everything is forgotten");
  assert.equal(await holds(app, LARGE), false);
  await reload(app);
  assert.deepEqual(
    [await holds(app, LARGE), await storedFiles(app), await warns(app)],
    [false, 0, false],
  );
  assert.doesNotMatch(
    await app.page.evaluate(() => Object.values(sessionStorage).join()),
    /large\.csv/,
  );
});
