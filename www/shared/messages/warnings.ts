// The page's own warnings, by their codes. After a change, run `node scripts/check/messages.mjs`.

export const WARNINGS = {
  "index-stops":
    "Indexing brings claims to the prices of the last year observed. To carry them on to the treaty year, enter a wage inflation.",
} as const;
