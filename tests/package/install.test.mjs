// The package as its users get it: packed, and installed in an empty folder.

import assert from "node:assert/strict";
import { execFileSync, execSync } from "node:child_process";
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { buildSync } from "esbuild";
import { examples, fixture, root, scratch } from "../support.mjs";

const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, encoding: "utf8" });

/** On Windows npm is a script, which needs a shell, and a shell needs quotes. */
const npm = (cwd, ...args) => execSync(`npm ${args.map((each) => `"${each}"`).join(" ")}`, { cwd });

const PROGRAM = `import { init, priceLayer, type LayerPrice } from "tarifwerk";
await init();
const frequency = { family: "poisson", mean: 1 } as const;
const price: LayerPrice = priceLayer({ severity: { family: "pareto", threshold: 500, alpha: 2 }, frequency, attachment: 1000, limit: 4000 });
console.log(Math.round(price.expectedLoss));
// @ts-expect-error a misspelt field
export const misspelt = () => priceLayer({ severity: { family: "exponential", scale: 1 }, frequency, attachment: 1, limt: 4 });
`;

/** It reads a file, prices a treaty and listens to the element, with no cast. */
const TYPED = `import { fitSeverity, type InputError, init, priceTreaty, readTable } from "tarifwerk";
import type { ResultDetail } from "tarifwerk/element";
import "tarifwerk/element";
await init();
export async function price(file: File): Promise<number | undefined> {
  const [times, claims] = readTable({ data: await file.arrayBuffer() }).columns;
  fitSeverity({ claims: claims.values, threshold: 1, family: "pareto" });
  const { layers, warnings } = priceTreaty({
    layers: [{ attachment: 5, limit: 5, reinstatements: [1] }],
    experience: { claims: claims.values, times: times.values, family: "best" },
    loading: { principle: "expectedValue", factor: 0.1 },
  });
  return warnings[0]?.field ? undefined : layers[0].rateOnLine;
}
export const codeOf = (error: InputError): string => error.code;
const app = document.createElement("tarifwerk-app");
app.inputs = { attachment: 5, refund: { claims: 40 } };
app.addEventListener("tarifwerk-result", ({ detail }) => console.log(detail.result.premium.toFixed(), detail satisfies ResultDetail));
document.addEventListener("tarifwerk-result", (event) => console.log(event.detail.summary));
// @ts-expect-error there is no such calculator
app.calculator = "life";
`;

test("the tarball works in an empty folder", async (t) => {
  const folder = scratch(t);
  npm(root, "pack", "--ignore-scripts", "--silent", "--pack-destination", folder);
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  npm(
    folder,
    "install",
    "--offline",
    "--no-audit",
    "--no-fund",
    `./${readdirSync(folder).find((name) => name.endsWith(".tgz"))}`,
  );

  await t.test("it carries no Rust and needs nothing else", () => {
    assert.deepEqual(readdirSync(join(folder, "node_modules", "tarifwerk")).sort(), [
      "README.md",
      "dist",
      "package.json",
    ]);
    assert.deepEqual(
      readdirSync(join(folder, "node_modules")).filter((name) => !name.startsWith(".")),
      ["tarifwerk"],
    );
  });

  await t.test("its types accept a right call and refuse a wrong one", () => {
    writeFileSync(join(folder, "program.ts"), PROGRAM);
    writeFileSync(join(folder, "typed.ts"), TYPED);
    const tsc = join(root, "node_modules", "typescript", "bin", "tsc");
    assert.equal(
      run(
        folder,
        process.execPath,
        tsc,
        "--strict",
        "--noEmit",
        "--module",
        "nodenext",
        "--target",
        "es2022",
        "program.ts",
        "typed.ts",
      ),
      "",
    );
  });

  await t.test("it runs after a bundler", () => {
    buildSync({
      absWorkingDir: folder,
      entryPoints: ["program.ts"],
      bundle: true,
      format: "esm",
      platform: "browser",
      outfile: "bundled.js",
    });
    assert.equal(run(folder, process.execPath, "bundled.js").trim(), "200");
  });

  // Each example is a program, and its "// →" comments are what it prints.
  const programs = readdirSync(join(root, "docs"))
    .filter((name) => name.endsWith(".md"))
    .flatMap((page) => examples(`docs/${page}`, "js").map((program) => [page, program]));
  assert.ok(programs.length > 9);
  copyFileSync(fixture("submissions", "motor-2027.xlsx"), join(folder, "motor-2027.xlsx"));
  for (const [page, program] of programs) {
    await t.test(`an example in ${page} prints what it says`, () => {
      writeFileSync(join(folder, "example.js"), program);
      const said = [...program.matchAll(/\/\/ → (.*)/g)].map((match) => match[1]);
      assert.deepEqual(run(folder, process.execPath, "example.js").trim().split(/\r?\n/), said);
    });
  }
});

test("the crate and the package have one version", () => {
  const { version } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  assert.ok(readFileSync(join(root, "Cargo.toml"), "utf8").includes(`\nversion = "${version}"`));
});
