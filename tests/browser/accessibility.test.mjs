import assert from "node:assert/strict";
import { test } from "node:test";
import axe from "axe-core";
import { fixture } from "../support.mjs";
import { ONE_FILE, TITLES, visit } from "./app.mjs";

async function assertAccessible({ page }, screen) {
  if (!(await page.evaluate(() => "axe" in globalThis))) await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => {
    // axe does not see that a dialog in a shadow root makes the rest inert.
    const dialog = document.querySelector("tarifwerk-app").shadowRoot.querySelector(":modal");
    const runOnly = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"];
    return axe.run(dialog ?? document, { runOnly });
  });
  assert.deepEqual(
    violations.map(
      ({ id, nodes }) => `${screen}: ${id}: ${nodes[0].html} ${nodes[0].failureSummary}`,
    ),
    [],
  );
  assert.ok(
    await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth),
    `${screen} scrolls sideways`,
  );
}

for (const [colorScheme, width] of [
  ["light", 1366],
  ["dark", 360],
]) {
  test(`axe finds nothing, ${colorScheme} at ${width} pixels`, async (t) => {
    const app = await visit(t, ONE_FILE, { colorScheme, viewport: { width, height: 768 } });
    const inEveryView = async (screen) => {
      const views = app.element.getByRole("group", { name: "Views" }).getByRole("button");
      for (const name of await views.allInnerTexts()) {
        await app.view(name);
        if (name === "Compare") await app.press("Pin");
        await assertAccessible(app, `${screen}, ${name}`);
      }
    };
    await app.press("Synthetic property");
    await inEveryView("A blended treaty");
    await app.open(fixture("submissions", "motor-2027.xlsx"));
    await app.open(fixture("submissions", "motor-2028.xlsx"));
    await app.view("Last year");
    await assertAccessible(app, "Last year");
    for (const title of TITLES) {
      await app.tab(title);
      if (title !== TITLES[0]) await inEveryView(title);
      await app.element.locator(".examples button").last().click();
      await app.settled();
      await app.element
        .locator("details")
        .evaluateAll((all) => all.map((each) => each.setAttribute("open", "")));
      await assertAccessible(app, title);
    }
    await app.tab("Excess of loss");
    await app.open(fixture("files", "gaps.csv"));
    for (const dialog of ["Check data", "Settings", "Pricing note", "Forget everything"]) {
      await app.press(dialog);
      await assertAccessible(app, dialog);
      await app.page.keyboard.press("Escape");
    }
    await app.open(fixture("files", "ambiguous.txt"));
    await app.set({ Limit: "x" });
    await assertAccessible(app, "errors");
  });
}

test("the keyboard alone changes calculator and prices", async (t) => {
  const app = await visit(t);
  const { keyboard } = app.page;
  const tabTo = async (locator) => {
    for (let presses = 0; presses < 40; presses++) {
      await keyboard.press("Tab");
      if (await locator.evaluate((element) => element.matches(":focus"))) return;
    }
    assert.fail("Tab never got there");
  };
  await tabTo(app.button("Pay-back"));
  await keyboard.press("Enter");
  await tabTo(app.button("Once in 25 years"));
  await keyboard.press("Enter");
  await tabTo(app.field("Pay-back period"));
  await keyboard.type("40");
  await app.settled();
  assert.equal(await app.figure("Net premium"), 250_000);
  assert.equal(
    await app.element.locator(".answer > [role=status]").textContent(),
    "Net premium: 250,000",
  );
});
