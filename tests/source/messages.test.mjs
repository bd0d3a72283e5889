import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { readSources } from "../../scripts/check/imports.mjs";
import { collectMessages, messagesPage } from "../../scripts/check/messages.mjs";
import { root } from "../support.mjs";

const messages = collectMessages(readSources(root));

test("the page's own errors and warnings are collected from its catalogue", () => {
  const kindOf = (code) =>
    messages.find((each) => each.code === code && each.path.startsWith("www/"))?.kind;
  assert.deepEqual(["needs-data", "index-stops"].map(kindOf), ["Errors", "Warnings"]);
});

test("every message is a whole sentence", () => {
  assert.ok(messages.length > 200);
  assert.deepEqual(
    messages.filter(({ sentence }) => !/^[A-Z{“].*([.?]|\{reason\})$/.test(sentence)),
    [],
  );
});

test("a code has one sentence", () => {
  const key = ({ kind, code }) => `${kind} ${code}`;
  const first = new Map(messages.map((message) => [key(message), message.sentence]));
  assert.deepEqual(
    messages.filter((message) => first.get(key(message)) !== message.sentence),
    [],
  );
});

test("the docs list every code", () => {
  const page = readFileSync(join(root, "docs", "messages.md"), "utf8");
  assert.ok(page === messagesPage(messages), "Run node scripts/check/messages.mjs");
});
