// The messages of Premium refund.

export const REFUND = {
  "refund.average.asClause":
    "As a clause: we charge {grossPremium:money}, and refund what is left of it after average claims, but keep at least {least:money}.",
  "refund.average.between":
    "The group's own average loss rate of {average:perMille} lies between floor and cap.",
  "refund.average.capped":
    "The group's own average loss rate of {average:perMille} is held at the cap.",
  "refund.average.floored":
    "The group's own average loss rate of {average:perMille} is lifted to the floor.",
  "refund.average.premiumFor": "Premium for {year:plain}",
  "refund.clause.flat":
    "We refund {alpha:share} of the premium of {grossPremium:money}, whatever the claims.",
  "refund.clause.greatest": "Greatest: {premium:amount}",
  "refund.clause.loading": "Loading {percent}%",
  "refund.clause.margin": "The margin is {margin:money}",
  "refund.clause.nearlyFair": "The uniform design is nearly fair, not exactly.",
  "refund.clause.size":
    "The group varies like {count:count} {count:equal claim/equal claims} a year.",
  "refund.clause.suited": "{design} (suits)",
  "refund.clause.summary":
    "We refund {beta}% of what is left of {retention:money} after claims. A claim-free year gets back {alpha:share} of the premium of {grossPremium:money}.",
  "refund.clause.unlikeGroups":
    "Your design, worked out for Poisson counts and sold to groups whose true levels differ by {spread:%} (negative binomial, h = {shape:rough}). Good groups get their margin back, and bad ones do not make up for it.",
  "refund.share.claims":
    "Claims are expected to take {lossRatio:share} of the premium of {premium:money}.",
  "refund.share.cost": "A share of {share:%} costs {cost:share} of the premium.",
  "refund.share.fair":
    "A share of {fairShare:share} would be fair: it gives back just the margin of {margin:money}.",
  "refund.share.fromClaims": "From {count:count} {count:claim/claims} a year",
  "refund.share.left": "After these terms the insurer is left with {margin:money} a year.",
  "refund.share.noneFair": "No share is fair, as there is no margin to give back.",
  "refund.share.range":
    "The past claims leave the scheme's true loss ratio uncertain. Over its 90% range, these terms cost the insurer {low} to {high} a year.",
  "refund.suits.stable":
    "The stable design suits it. The others would need a high loading, or swing too much.",
  "refund.suits.tangent":
    "The tangent design suits it. It stays nearly fair if the rating is slightly off, for less loading than the uniform.",
  "refund.suits.uniform":
    "The uniform design suits it. It stays fair however much lower the true claims are.",
} as const;
