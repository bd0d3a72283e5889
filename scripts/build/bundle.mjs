// Bundles the TypeScript into the element's script and the package's module.

import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import temml from "temml";
import { manifest } from "../setup/packages.mjs";
import { root } from "../setup/shell.mjs";

/** Turns the $formulas$ of a method page into MathML. Style attributes would break a strict CSP.
 * @param {string} page */
function typeset(page) {
  const mathml = (/** @type {string} */ tex, /** @type {boolean} */ displayMode) =>
    temml
      // Chromium raises a prime twice if it is set as a power.
      .renderToString(tex.replaceAll("'", "\\text{′}"), { displayMode, throwOnError: true })
      .replace(/ (style|class)="[^"]*"/g, "");
  return page
    .replace(
      /\$\$(.+?)\$\$/gs,
      (_, tex) => `<div class="formula" tabindex="0">${mathml(tex, true)}</div>`,
    )
    .replace(/\$(.+?)\$/gs, (_, tex) => mathml(tex, false))
    .replace(/\s+/g, " ");
}

/** @param {(page: string) => string} convert @returns {import("esbuild").Plugin} */
function methodPages(convert) {
  return {
    name: "method-pages",
    setup(bundler) {
      bundler.onLoad({ filter: /\.html$/ }, ({ path }) => ({
        contents: convert(readFileSync(path, "utf8")),
        loader: "text",
      }));
    },
  };
}

/** @param {string} entry @param {import("esbuild").BuildOptions} options */
async function bundle(entry, options) {
  const result = await build({
    absWorkingDir: root,
    entryPoints: [entry],
    bundle: true,
    minify: true,
    format: "iife",
    target: "es2022",
    legalComments: "none",
    ...options,
    write: false,
    define: { VERSION: JSON.stringify(manifest().version), ...options.define },
  });
  return result.outputFiles[0]?.text ?? "";
}

/** One classic script, as module scripts and workers from a URL do not load from disk.
 * @param {string} licences */
export async function bundleElement(licences) {
  const worker = await bundle("www/worker.ts", { plugins: [methodPages(() => "")] });
  const styles = await bundle("www/styles/index.css", { format: undefined, target: undefined });
  const constants = {
    WORKER_SOURCE: worker,
    STYLES: styles,
    PACKED_LICENCES: gzipSync(licences).toString("base64"),
  };
  const define = Object.fromEntries(
    Object.entries(constants).map(([name, text]) => [name, JSON.stringify(text)]),
  );
  const script = await bundle("www/element.ts", { plugins: [methodPages(typeset)], define });
  // A host may serve it in any encoding, and esbuild escapes all but what is in tagged templates.
  return script.replace(
    /[\u0080-\uffff]/g,
    (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** A script of the static site.
 * @param {"register" | "offline"} name @param {string} build */
export function bundleSite(name, build) {
  return bundle(`www/site/${name}.ts`, { define: { BUILD: JSON.stringify(build) } });
}

export function bundlePackage() {
  return bundle("www/package.ts", { format: "esm", minify: false });
}
