// The messages of Business interruption.

export const INTERRUPTION = {
  "interruption.blended": "Blended, {estimator}",
  "interruption.classMeans":
    "Means are in days, and the collective's is {mean:number}. The chances are those of the blended curve, made monotone.",
  "interruption.days": "{days:count} {days:day/days}",
  "interruption.durationsOf": "Durations of {name}",
  "interruption.grid.extrapolated":
    "The data end at {days:count} {days:day/days}. Longer periods rest on an extrapolated curve.",
  "interruption.grid.uncharged":
    "The data end at {days:count} {days:day/days}. Longer periods get no further charge.",
  "interruption.months": "{months:count} {months:month/months}",
  "interruption.notCovered": "{peril} (not covered)",
  "interruption.onceIn": "Once in {years:count} {years:year/years}",
  "interruption.over": "Over {days:count} {days:day/days}",
  "interruption.peril": "Peril {number:plain}",
  "interruption.perils.premium": "A premium is frequency times severity.",
  "interruption.perils.premiumAtLocation":
    "A premium is frequency times severity times the location factor of {factor}.",
  "interruption.perils.total":
    "The total is that of the covered perils. Losses beyond the EML are not in it.",
  "interruption.perils.totalLoaded":
    "The total is that of the covered perils, with the catastrophe loading of {loading:%}.",
  "interruption.reach.from":
    "Only interruptions of over {days:count} {days:day/days} could be seen, so enter the frequency of those. A shorter waiting period costs more than is shown.",
  "interruption.reach.to":
    "The data end at {days:count} {days:day/days}. Beyond that the curve is extrapolated, at the rate at which the longest interruptions ended.",
  "interruption.reach.unfinished":
    "{count:count} {count:interruption/interruptions} had not ended, or had been cut off. Each counts as lasting at least as long as it is listed.",
  "interruption.summary.franchise":
    "With a franchise of {days:count} {days:day/days} and an indemnity period of {months:count} {months:month/months}, the site is expected to cost {premium:money} a year.",
  "interruption.summary.squared":
    "The frequency grows with the sum insured, so twice the sum costs four times as much.",
  "interruption.summary.waiting":
    "With a waiting period of {days:count} {days:day/days} and an indemnity period of {months:count} {months:month/months}, the site is expected to cost {premium:money} a year.",
} as const;
