// Imports run one way: no circle among files or among folders, and none against the layers.

import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";

/** For each part of the tree, the layers that it may import from, besides itself. */
const ARROWS = {
  "src/bindings": ["src/lib.rs", "src/calculators", "src/files", "src/report", "src/common"],
  "src/calculators": [
    "src/submission",
    "src/legacy",
    "src/models",
    "src/files",
    "src/report",
    "src/common",
    "src/numerics",
  ],
  "src/submission": ["src/legacy", "src/models", "src/files", "src/common", "src/numerics"],
  "src/legacy": ["src/models", "src/files", "src/common", "src/numerics"],
  "src/files": ["src/common", "src/numerics"],
  "src/report": ["src/common", "src/numerics"],
  "src/models": ["src/common", "src/numerics"],
  "src/common": ["src/numerics"],
  "src/numerics": [],
  "www/app": ["www/calculators", "www/shared", "www/core"],
  "www/calculators": ["www/shared", "www/core"],
  "www/shared": ["www/core"],
  "www/core": ["www/generated"],
  "www/site": [],
};

/** @typedef {Record<string, string>} Sources The text of each file, by its path from the root. */
/** @typedef {[from: string, to: string]} Edge */

/** @param {string} root @returns {Sources} */
export function readSources(root) {
  const paths = ["src", "www"].flatMap((top) =>
    readdirSync(join(root, top), { recursive: true, encoding: "utf8" }).map(
      (name) => `${top}/${name.replaceAll("\\", "/")}`,
    ),
  );
  const own = paths.filter((path) => /\.(rs|ts)$/.test(path) && !path.includes("/generated/"));
  return Object.fromEntries(own.map((path) => [path, readFileSync(join(root, path), "utf8")]));
}

/** `a::{b, c::d}` as `a::b` and `a::c::d`.
 * @param {string} tree @returns {string[]} */
function flatten(tree) {
  const innermost = /((?:\w+::)+)\{([^{}]*)\}/;
  let flat = tree.replace(/\s+as\s+\w+/g, "").replace(/\s/g, "");
  while (innermost.test(flat)) {
    flat = flat.replace(innermost, (_, head, /** @type {string} */ list) =>
      list
        .split(",")
        .filter(Boolean)
        .map((name) => head + name)
        .join(","),
    );
  }
  return flat.split(",");
}

/** The files that a Rust file names in a path. Declaring a module is no import.
 * @param {string} path @param {Sources} sources */
function rustImports(path, sources) {
  const [outer = "", tests = ""] = (sources[path] ?? "")
    .replace(/"(?:[^"\\]|\\.)*"|'\\?"'|\/\/.*/g, "")
    .split(/^mod tests \{/m);
  const code = outer + tests.replaceAll("super::", "self::");
  const own = path.replace(/(\/mod|\/lib)?\.rs$/, "");
  const fileOf = (/** @type {string} */ module) =>
    [`${module}.rs`, `${module}/mod.rs`, `${module}/lib.rs`].find((file) => file in sources);
  const used = [...code.matchAll(/\buse ([^;]+);/g)].flatMap((match) => flatten(match[1] ?? ""));
  const inline = code.replace(/\buse [^;]+;/g, "").match(/\b(crate|super)(::\w+)+/g) ?? [];
  return [...used, ...inline].map((name) => {
    let module = own;
    for (const segment of name.split("::")) {
      const next =
        { crate: "src", super: posix.dirname(module), self: module }[segment] ??
        `${module}/${segment}`;
      if (!fileOf(next)) break;
      module = next;
    }
    return fileOf(module) ?? path;
  });
}

/** Imports of types count too. @param {string} path @param {Sources} sources */
function scriptImports(path, sources) {
  const found = (sources[path] ?? "").matchAll(/\b(?:from|import)\s*\(?"(\.[^"]+)"/g);
  return [...found].map((match) => posix.join(posix.dirname(path), match[1] ?? ""));
}

/** One circle for each edge that closes one. @param {Edge[]} edges */
function circles(edges) {
  /** @type {string[][]} */
  const found = [];
  const done = new Set();
  /** @param {string[]} trail @param {string} node */
  const visit = (trail, node) => {
    if (trail.includes(node)) found.push([...trail.slice(trail.indexOf(node)), node]);
    if (trail.includes(node) || done.has(node)) return;
    const next = new Set(edges.filter(([from]) => from === node).map(([, to]) => to));
    for (const to of next) visit([...trail, node], to);
    done.add(node);
  };
  for (const [from] of edges) visit([], from);
  return found;
}

/** An edge as seen from the folder that holds both its ends. @param {Edge} edge @returns {Edge} */
function betweenSiblings(edge) {
  const [from = [], to = []] = edge.map((path) => path.split("/"));
  const depth = from.findIndex((name, place) => name !== to[place]) + 1;
  return [from.slice(0, depth).join("/"), to.slice(0, depth).join("/")];
}

/** @param {Edge} edge */
function isAgainstArrows([from, to]) {
  const part = (/** @type {string} */ path) => path.split("/").slice(0, 2).join("/");
  const calculator = (/** @type {string} */ path) => /\/calculators\/(\w+)\//.exec(path)?.[1];
  if (calculator(from) && calculator(to)) return calculator(from) !== calculator(to);
  // The entry points stand above every layer.
  if (part(from) === from || part(from) === part(to)) return false;
  const allowed = Object.entries(ARROWS).find(([name]) => name === part(from))?.[1];
  return !allowed?.some((name) => name === part(to));
}

/** What is wrong with the imports, a line for each fault. @param {Sources} sources */
export function importFaults(sources) {
  const edges = Object.keys(sources).flatMap((path) =>
    (path.endsWith(".rs") ? rustImports : scriptImports)(path, sources)
      .filter((to) => to !== path)
      .map((to) => /** @type {Edge} */ ([path, to])),
  );
  const faults = [
    ...edges.filter(isAgainstArrows).map((edge) => `Against the arrows: ${edge.join(" → ")}`),
    ...circles(edges.map(betweenSiblings)).map((circle) => `A circle: ${circle.join(" → ")}`),
  ];
  return [...new Set(faults)];
}
