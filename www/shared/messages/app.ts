// The messages of the element: links, saving, pins and the host page.

export const APP = {
  "app.blocked":
    "This browser is not allowed to run WebAssembly here. An administrator must add 'wasm-unsafe-eval' to script-src in the page's Content-Security-Policy or, if a browser policy turns off WebAssembly or its JIT compiler, exempt this page.",
  "app.cannotStart": "Tarifwerk cannot start.",
  "app.currencyOfFile": "The currency label is now {currency:quoted}, as in the file.",
  "app.downloaded":
    "This browser does not say whether a download arrives, so your data counts as unsaved until you do.",
  "app.exampleLoaded": "Loaded an example.",
  "app.foot":
    "Tarifwerk {version}. Everything is calculated in this browser, and nothing is sent anywhere.",
  "app.forgotten": "Everything is forgotten.",
  "app.glance": "{headline}, with {count:count} {count:warning/warnings}",
  "app.host.calculator": 'calculator="{id}" is none of {known}.',
  "app.host.notJson": "inputs is not valid JSON.",
  "app.host.notObject": "inputs must be a JSON object.",
  "app.host.numberFormat": 'number-format="{name}" is neither en, ch, de or fr nor a language tag.',
  "app.host.unknownKey":
    "inputs has {key:quoted}, which is no field of {calculator} with these inputs. Its fields are {known}.",
  "app.lastYear.dropped": "Dropped last year's work.",
  "app.lastYear.kept": "Kept as last year's. Now open this year's file, or change anything.",
  "app.licences": "Tarifwerk {version} carries the following work of others.",
  "app.link.copied": "Link copied.",
  "app.link.damaged": "The link is damaged, or from a newer Tarifwerk. Nothing was changed.",
  "app.link.inAddress": "The link is in the address bar.",
  "app.link.needsFile":
    "A link carries no data, so open the sender's file for {tables:quotedAnd}, and take the same columns and rows.",
  "app.link.opened": "Opened a link.",
  "app.link.withoutData":
    "It holds the parameters, and none of your data or your choice of its columns.",
  "app.lostInReload": "The reload lost {files:quoted}. Open it again.",
  "app.newVersion": "A new version is ready. Reloading keeps your work.",
  "app.noCurrencyInFile": "The currency label is now blank, as in the file.",
  "app.noRoom":
    "This browser has no room to keep your data through a reload. Save your work first.",
  "app.opened": "Opened {file:quoted}.",
  "app.pin.full": "There is room for {most:plain} pins. Remove one first.",
  "app.pin.name": "Pin {number:plain}",
  "app.pin.remove": "Remove {name:quoted}",
  "app.pin.removed": "Removed the pin {name:quoted}.",
  "app.replacedUnsaved": "It has replaced your unsaved data in {calculators}.",
  "app.restarted":
    "The calculation engine stopped unexpectedly and was restarted. Your inputs are kept.",
  "app.saveFailed": "The file could not be written. Nothing was saved.",
  "app.saved": "Saved.",
  "app.tooOld": "This browser is too old.",
  "app.wait": "Wait for the result, then try again.",
  "app.workBack": "Brought back your work.",
  "app.workbook.failed": "The report could not be written.",
  "app.workbook.formulas":
    "The formulas are on {sheets:quoted}. This sheet and the others hold values, as they were exported.",
} as const;
