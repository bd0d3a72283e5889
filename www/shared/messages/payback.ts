// The messages of Pay-back.

export const PAYBACK = {
  "payback.bound.failsClustered": "Fails: clustered waits get longer as they last",
  "payback.bound.failsLognormal": "Fails: a long lognormal wait is likely to last longer still",
  "payback.cost.often":
    "Cover for {term:count} {term:year/years} against a loss of {meanLoss:money} {perYear:rough} times a year costs {premium:money} before loading.",
  "payback.cost.rare":
    "Cover for {term:count} {term:year/years} against a loss of {meanLoss:money} once in {period:count} {period:year/years} costs {premium:money} before loading.",
  "payback.history.below": "Left out as not reaching the layer: {count:count} {count:loss/losses}.",
  "payback.history.betterFit":
    "{family} waits fit clearly better, so the data gives a reason to leave the exponential. A trend in the number of losses can look the same.",
  "payback.history.firstLoss":
    "The first loss starts the clock, and is not counted towards the period.",
  "payback.history.merged":
    "Losses on one day were put through the layer one by one and then added up as one event, which merged {count:count} {count:loss/losses} into others.",
  "payback.history.noBetterFit": "The data gives no clear reason to leave the exponential.",
  "payback.history.observed": "Observed from {from} to {until}.",
  "payback.history.openWait":
    "The open wait of {years:count} {years:year/years} at the end counts as censored. The price takes only the variation from the fit.",
  "payback.history.sorted": "The list was put in order of date.",
  "payback.implied.gross":
    "The whole quote adds up to one such loss in {period:count} {period:year/years}.",
  "payback.implied.often":
    "After its loading, the quote pays for a loss of {meanLoss:money} {perYear:rough} times a year.",
  "payback.implied.rare":
    "After its loading, the quote pays for a loss of {meanLoss:money} once in {period:count} {period:year/years}.",
  "payback.known.loss": "A loss {years:count} {years:year/years} before",
  "payback.known.quiet": "No loss for {years:count} {years:year/years}",
  "payback.longRun.often":
    "Cover for {term:count} {term:year/years} against a loss of {meanLoss:money} {perYear:rough} times a year costs {premium:money} before loading, in the long run.",
  "payback.longRun.rare":
    "Cover for {term:count} {term:year/years} against a loss of {meanLoss:money} once in {period:count} {period:year/years} costs {premium:money} before loading, in the long run.",
  "payback.periodRange": "Years; likely {low:rough} to {high:rough}",
  "payback.term.afterLoss":
    "A term that starts {start:count} {start:year/years} after a loss costs {cost:money}.",
  "payback.term.afterQuiet":
    "A term that starts after {quietYears:count} {quietYears:year/years} without a loss costs {cost:money}.",
  "payback.waits": "{family} waits",
} as const;
