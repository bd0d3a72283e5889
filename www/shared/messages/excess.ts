// The messages of Excess of loss.

export const EXCESS = {
  "excess.audit.shown": "{layer}, share that the list could show",
  "excess.audit.weight": "{layer}, weight",
  "excess.audit.afterTerms": "{layer}, after annual terms",
  "excess.audit.largest": "These are the 50,000 largest.",
  "excess.audit.uncounted": "Those that do not count stand at the end.",
  "excess.audit.undated": "Year 0 is a claim without a date.",
  "excess.band.between": "{from:short} to {to:short}",
  "excess.band.over": "Over {from:short}",
  "excess.card.above": "above {amount}",
  "excess.card.from": "from {from}",
  "excess.card.layers": "{count:plain} layers",
  "excess.card.running": "{year} is left out. To take it in, observe to {date}",
  "excess.card.thisFile": "this file",
  "excess.card.to": "up to {to}",
  "excess.card.tooManyLayers": "{source}. It has {count:plain}, and the highest are left out",
  "excess.audit.rateChange": "Rate change of {year:plain}",
  "excess.card.valuedAt": "valued at {date}",
  "excess.card.without": "without {years}",
  "excess.carry.done":
    "Carried over from Excess of loss, with its loading. Annual terms, expenses and brokerage are not.",
  "excess.carry.layer.bare": "Carry layer {layer:plain} over to Pay-back, without annual terms",
  "excess.carry.layer.whole": "Carry layer {layer:plain} over to Pay-back",
  "excess.carry.only.bare": "Carry over to Pay-back, without annual terms",
  "excess.carry.only.whole": "Carry over to Pay-back",
  "excess.chart.attachment": "Attachment {amount:short}",
  "excess.chart.limit": "Limit {amount:short}",
  "excess.chart.threshold": "Threshold {amount:short}",
  "excess.curve.fit":
    "The {count:count} {count:claim/claims} with a sum insured fit a curve of c = {c:rough}, with a 90% range of {low} to {high}. On it the expected loss would be {loss:money}.",
  "excess.curve.fitted": "Fitted, c = {c:rough}",
  "excess.curve.riebesell": "Riebesell, z = {z:rough%}",
  "excess.curve.taken": "Took the fitted curve.",
  "excess.experience.bare":
    "Undeveloped and before annual terms, the layers burn {rates} of the subject premium.",
  "excess.experience.leaveOutClaim": "Leave out the claim in row {row:plain}",
  "excess.experience.leaveOutYear": "Leave out {year:plain}",
  "excess.experience.takeInYear": "Take in {year:plain}",
  "excess.experience.shown":
    "A year weighs less for a layer that attaches below its indexed reporting threshold, as its list cannot show all of that layer's loss.",
  "excess.experience.typeAge": "Type over the share of year {age:plain}",
  "excess.experience.weights":
    "A year's weight is its volume over the treaty year's, times the share of its claims that is known. The burning cost is the loss over the sum of the weights, after annual terms.",
  "excess.exposure.above":
    "On {layer}, experience is {gap:share} above exposure, which their errors can explain.",
  "excess.exposure.below":
    "On {layer}, experience is {gap:share} below exposure, which their errors can explain.",
  "excess.exposure.noVolume":
    "The exposure rates follow the subject premium. The past claims do not, as there is no premium by year.",
  "excess.exposure.rescaled": "Scaled the exposure rates.",
  "excess.exposure.scaled": "The exposure rates are scaled by {scale}.",
  "excess.families.edge": "* The best fit lies on the edge of the family.",
  "excess.families.note":
    "Families within about 2 of the best AIC fit equally well, so the spread of their prices is the model risk. The largest gap between observed and fitted share of claims is the Kolmogorov-Smirnov distance.",
  "excess.form.age": "Known in year {age:plain}",
  "excess.form.band": "From {amount}",
  "excess.form.claimReason": "Why the claim in row {row} is left out",
  "excess.form.layer": "Layer {layer:plain}",
  "excess.form.layerTerms": "Terms of layer {layer:plain}",
  "excess.form.weight": "Weight of layer {layer:plain}",
  "excess.form.weightReason": "Why layer {layer:plain} has this weight",
  "excess.form.yearReason": "Why {year} is left out",
  "excess.gearing.blended": "The weights and the exposure rates stay as they are.",
  "excess.gearing.note": "Gearing is the growth of the layer's loss over that of the claims.",
  "excess.interval.high": "{confidence:%} interval, high",
  "excess.interval.low": "{confidence:%} interval, low",
  "excess.interval.resamples": "From {count:count} {count:resample/resamples}",
  "excess.layer.name": "{limit:short} xs {attachment:short}",
  "excess.layer.unlimited": "unlimited xs {attachment:short}",
  "excess.leftOut.lapsed":
    "Claims that were left out last year count again, as the new file has other rows.",
  "excess.leftOut.row.explained": "The claim in row {number:plain} is left out. Reason: {reason}",
  "excess.leftOut.row.unexplained":
    "The claim in row {number:plain} is left out, and no reason is given.",
  "excess.leftOut.year.explained": "{number:plain} is left out. Reason: {reason}",
  "excess.leftOut.year.unexplained": "{number:plain} is left out, and no reason is given.",
  "excess.limitsAYear": "It pays {limits:rough} limits a year",
  "excess.lossOnLine": "Expected loss: {share:share}",
  "excess.meanExcess.censored": "Claims are cut at the policy limit.",
  "excess.meanExcess.completed": "Beyond its last row, the table is completed by the fit.",
  "excess.meanExcess.note": "By how much claims above an amount exceed it.",

  "excess.mend.done": "Changed as the warning advised.",
  "excess.mend.yearsFrom": "Use the years from {year:plain}",
  "excess.pinned.expectedLoss": "Layer {layer:plain}: expected loss",
  "excess.pinned.premium": "Layer {layer:plain}: premium",
  "excess.pinned.rateOnSubject": "Layer {layer:plain}: on subject premium",
  "excess.quote.beyondLargest":
    "The share of each layer's expected loss that lies beyond the largest claim ({largest} as indexed) is {shares}.",
  "excess.quote.upFront":
    "The premium is due at the start: it is the loss, the loading and the costs, less the reinstatement premium that is expected.",
  "excess.remark.developed.lowers":
    "The claims are developed. Claims yet to be known, and moves on known ones, take {amount:money} off the expected loss.",
  "excess.remark.developed.raises":
    "The claims are developed. Claims yet to be known, and moves on known ones, add {amount:money} to the expected loss.",
  "excess.remark.discount":
    "Discounting takes {amount:money} off the loss that the premium rests on.",
  "excess.remark.indexClause.lowers":
    "Against fixed amounts, the indexed ones take {amount:money} off the expected loss.",
  "excess.remark.indexClause.raises":
    "Against fixed amounts, the indexed ones add {amount:money} to the expected loss.",
  "excess.remark.ownShape":
    "The shape is still the fit to these claims, and is taken as certain. It says nothing of the market yet.",
  "excess.remark.spread":
    "The yearly counts vary more than by chance, so the count is negative binomial with a shape of {shape:rough}.",
  "excess.remark.young.lowers":
    "Claims are taken as final, but young years may be incomplete. Leaving out {years:and} would take {amount:money} off the expected loss.",
  "excess.remark.young.raises":
    "Claims are taken as final, but young years may be incomplete. Leaving out {years:and} would add {amount:money} to the expected loss.",
  "excess.summary.layer.finite.often":
    "The layer {layer} is expected to pay {loss:money} a year, from {count:count} {count:claim/claims} a year.",
  "excess.summary.layer.finite.rare":
    "The layer {layer} is expected to pay {loss:money} a year, from one claim in {period:count} {period:year/years}.",
  "excess.summary.layer.infinite.often":
    "The layer {layer} has no finite expected loss, from {count:count} {count:claim/claims} a year.",
  "excess.summary.layer.infinite.rare":
    "The layer {layer} has no finite expected loss, from one claim in {period:count} {period:year/years}.",
  "excess.summary.profile": "The profile is rated on {curves:and}.",
  "excess.summary.tower.finite.often":
    "The tower of {layers} layers is expected to pay {loss:money} a year, from {count:count} {count:claim/claims} a year.",
  "excess.summary.tower.finite.rare":
    "The tower of {layers} layers is expected to pay {loss:money} a year, from one claim in {period:count} {period:year/years}.",
  "excess.summary.tower.infinite.often":
    "The tower of {layers} layers has no finite expected loss, from {count:count} {count:claim/claims} a year.",
  "excess.summary.tower.infinite.rare":
    "The tower of {layers} layers has no finite expected loss, from one claim in {period:count} {period:year/years}.",
  "excess.tail.averaged": "The tail is averaged, with alpha {alpha:rough} at the threshold.",
  "excess.tail.averagedAndFitted":
    "The tail is averaged, with alpha {alpha:rough} at the threshold, fitted to {claims:count} {claims:claim/claims} above {threshold:short} in {years:count} {years:year/years}.",
  "excess.tail.fitted":
    "The tail is {family}, fitted to {claims:count} {claims:claim/claims} above {threshold:short} in {years:count} {years:year/years}.",
  "excess.tail.given": "The tail is {family}.",
  "excess.warning.rows": "{warning} See {count:row/rows} {rows}.",
  "excess.warning.ofLayer": "Layer {layer:plain}: {warning}",
  "excess.weight.noReason": "No reason is given.",
  "excess.weight.reason": "Reason: {reason}",
  "excess.weight.typed":
    "The weight of {layer} is set to {typed:share}, where the errors give {calculated:share}.",
  "excess.working.censored.extrapolated":
    "{claims:count} {claims:claim/claims} above {threshold:short} in {years:count} {years:year/years}; {censored} of them censored; {count:number} a year expected above the threshold; {lowerCount:number} a year above {lowerThreshold:short}, with {parameters}.",
  "excess.working.censored.plain":
    "{claims:count} {claims:claim/claims} above {threshold:short} in {years:count} {years:year/years}; {censored} of them censored; {count:number} a year expected above the threshold.",
  "excess.working.fitted.extrapolated":
    "{claims:count} {claims:claim/claims} above {threshold:short} in {years:count} {years:year/years}; {count:number} a year expected above the threshold; {lowerCount:number} a year above {lowerThreshold:short}, with {parameters}.",
  "excess.working.fitted.plain":
    "{claims:count} {claims:claim/claims} above {threshold:short} in {years:count} {years:year/years}; {count:number} a year expected above the threshold.",
  "excess.working.given.extrapolated":
    "{count:number} a year expected above the threshold; {lowerCount:number} a year above {lowerThreshold:short}, with {parameters}.",
  "excess.working.given.plain": "{count:number} a year expected above the threshold.",
  "excess.working.shortcut": "The shortcut is exact for Poisson counts and Pareto alpha 3.",
  "excess.year.attachment":
    "The chance of attachment, that the layer pays anything, is {chance:share}.",
  "excess.year.exhaustion":
    "The chance of exhaustion, that its cover for the year is used up, is {chance:share}.",
  "excess.year.grid":
    "The grid has a step of {step:number}, and halving it moved no figure by more than {error}.",
  "excess.year.period": "{years:plain} years",
  "excess.year.title": "Return periods of the annual loss",
  "excess.year.titleOfLayer": "Return periods of the annual loss to {layer}",
  "excess.year.totalLoss":
    "The chance of a year in which some claim takes the whole limit is {chance:share}.",
} as const;
