// The browsers and other programs that tests drive. They are found on the PATH, or named by a variable.

import { existsSync } from "node:fs";
import { installDebian, isRoot, which } from "./shell.mjs";

/** Without these, Chromium calls home at every start. */
export const CHROMIUM_FLAGS = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--no-first-run",
  "--disable-quic",
  ...(isRoot ? ["--no-sandbox"] : []),
];

/** @param {string} variable @param {string[]} names @param {string} debianPackage @param {string} [onMac] */
function ensure(variable, names, debianPackage, onMac = "") {
  const find = () =>
    process.env[variable] ?? which(...names) ?? (existsSync(onMac) ? onMac : undefined);
  if (!find())
    installDebian(
      `${names[0]} for the tests`,
      [debianPackage],
      `Install it, or set ${variable} to its path.`,
    );
  return find() ?? "";
}

export const chromiumPath = () =>
  ensure(
    "CHROMIUM",
    ["chromium", "chromium-browser", "google-chrome", "chrome"],
    "chromium",
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  );

export const chromedriverPath = () => ensure("CHROMEDRIVER", ["chromedriver"], "chromium-driver");

export const officePath = () =>
  ensure(
    "LIBREOFFICE",
    ["soffice", "libreoffice"],
    "libreoffice-calc",
    "/Applications/LibreOffice.app/Contents/MacOS/soffice",
  );

export const pdfReaderPath = () => ensure("PDFTOTEXT", ["pdftotext"], "poppler-utils");

export const firefoxPath = () =>
  ensure(
    "FIREFOX",
    ["firefox", "firefox-esr"],
    "firefox-esr",
    "/Applications/Firefox.app/Contents/MacOS/firefox",
  );
