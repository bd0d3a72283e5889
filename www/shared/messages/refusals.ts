// The page's own errors, by their codes. After a change, run `node scripts/check/messages.mjs`.

export const REFUSALS = {
  "needs-value": "This needs a value.",
  "file-locked": "The file could not be read. It may be a folder, or locked by another program.",
  "needs-periods": "A trend needs a column of periods, or the periods across.",
  "few-sums-insured": "A curve needs at least 3 losses with their sums insured.",
  "no-such-row": "Row {row:plain} holds no claim that is in use.",
  "file-over-limit": "The file is larger than the limit of 100 MB.",
  "needs-data": "This needs data. Open a file, or paste cells from Excel.",
  "engine-lost": "The calculation failed twice, most likely for lack of memory.",
  "no-rows": "The table has no rows that can be used.",
  "too-extreme": "These inputs are too extreme to give a figure.",
  "page-failed": "The calculation failed: {cause}.",
  "file-gone": "The file is no longer in memory. Open it again.",
  "not-whole-between": "The value must be a whole number from {least} to {most}.",
  "open-question": "The file can be read in more than one way. Please choose one.",
  "no-such-option": "There is no option {text:quoted}.",
  "needs-choice": "This needs a choice.",
} as const;
