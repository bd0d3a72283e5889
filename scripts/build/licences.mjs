// The licences of the crates and packages that the product carries.

import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { manifest } from "../setup/packages.mjs";
import { fail, output, root } from "../setup/shell.mjs";

const BUNDLED_PACKAGES = ["lit", "lit-html", "lit-element", "@lit/reactive-element"];

/** @typedef {{name: string, version: string, license: string, folder: string}} Part */

/** @returns {Part[]} */
function crates() {
  const target = "wasm32-unknown-unknown";
  const cargo = (/** @type {string[]} */ args) =>
    output("cargo", [...args, "--locked"]) ?? fail(`cargo ${args[0]} failed`);
  const tree = cargo([
    "tree",
    "--target",
    target,
    "--edges",
    "normal,no-proc-macro",
    "--prefix",
    "none",
  ]);
  const linked = new Set(
    tree
      .split("\n")
      .slice(1)
      .map((line) => line.trim().split(" ", 2).join(" ")),
  );
  /** @type {{packages: (Part & {manifest_path: string})[]}} */
  const { packages } = JSON.parse(
    cargo(["metadata", "--format-version", "1", "--filter-platform", target]),
  );
  return packages
    .filter(({ name, version }) => linked.has(`${name} v${version}`))
    .map((crate) => ({ ...crate, folder: dirname(crate.manifest_path) }));
}

/** Where a part offers a choice of licences, the product takes MIT.
 * @param {Part} part */
function texts({ folder, license }) {
  const entries = readdirSync(folder, { withFileTypes: true });
  const files = entries
    .filter((entry) => entry.isFile() && /^(licen[cs]e|copying)/i.test(entry.name))
    .map((entry) => entry.name);
  const mit = files.filter((file) => /mit/i.test(file));
  const chosen = mit.length > 0 && !license.includes("AND") ? mit : files;
  return chosen.map((file) => readFileSync(join(folder, file), "utf8").replaceAll("\r", "").trim());
}

export function collectLicences() {
  const packages = BUNDLED_PACKAGES.map((name) => join(root, "node_modules", name)).map(
    (folder) => ({ ...manifest(folder), folder }),
  );
  /** @type {Map<string, string[]>} */
  const byText = new Map();
  for (const part of [...packages, ...crates()]) {
    const text = texts(part).join("\n\n") || "Its package carries no licence text.";
    byText.set(text, [
      ...(byText.get(text) ?? []),
      `${part.name} ${part.version} (${part.license})`,
    ]);
  }
  const sections = [...byText].map(([text, parts]) => `${parts.join("\n")}\n\n${text}`);
  return ["The Rust standard library (MIT OR Apache-2.0)", ...sections].join(
    `\n\n${"-".repeat(60)}\n`,
  );
}
