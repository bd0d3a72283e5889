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

/** WebKitGTK and its virtual screen exist only there. */
export const hasWebKit = process.platform === "linux";

/** By variable: the program's names, Debian's packages, and where macOS and Windows keep it.
 * @type {Record<string, {names: string[], debian: string[], places?: string[]}>} */
const PROGRAMS = {
  CHROMIUM: {
    names: ["chromium", "chromium-browser", "google-chrome", "chrome"],
    debian: ["chromium"],
    places: [
      "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
      "C:/Program Files/Google/Chrome/Application/chrome.exe",
    ],
  },
  CHROMEDRIVER: { names: ["chromedriver"], debian: ["chromium-driver"] },
  FIREFOX: {
    names: ["firefox", "firefox-esr"],
    debian: ["firefox-esr"],
    places: [
      "/Applications/Firefox.app/Contents/MacOS/firefox",
      "C:/Program Files/Mozilla Firefox/firefox.exe",
    ],
  },
  LIBREOFFICE: {
    names: ["soffice", "libreoffice"],
    debian: ["libreoffice-calc"],
    places: [
      "/Applications/LibreOffice.app/Contents/MacOS/soffice",
      "C:/Program Files/LibreOffice/program/soffice.com",
    ],
  },
  PDFTOTEXT: { names: ["pdftotext"], debian: ["poppler-utils"] },
  ...(hasWebKit && {
    WEBKITDRIVER: { names: ["WebKitWebDriver"], debian: ["webkit2gtk-driver"] },
    XVFB: { names: ["Xvfb"], debian: ["xvfb"] },
  }),
};

/** @param {string} variable */
function find(variable) {
  const { names = [], places = [] } = PROGRAMS[variable] ?? {};
  return process.env[variable] ?? which(...names) ?? places.find(existsSync);
}

/** Installs those that are missing, in one go. */
export function ensurePrograms(variables = Object.keys(PROGRAMS)) {
  const missing = variables.filter((variable) => !find(variable));
  if (missing.length === 0) return;
  installDebian(
    `${missing.map((variable) => PROGRAMS[variable]?.names[0]).join(", ")} for the tests`,
    missing.flatMap((variable) => PROGRAMS[variable]?.debian ?? []),
    `Install each, or give its path in ${missing.join(", ")}.`,
  );
}

/** @param {string} variable */
export function programPath(variable) {
  ensurePrograms([variable]);
  return find(variable) ?? "";
}

export const chromiumPath = () => programPath("CHROMIUM");
