// The messages of Class rates.

export const CLASSES = {
  "classes.audit.rateAt": "Rate at {period:plain}",
  "classes.pinned.credibilityRate": "{name}: credibility rate",
  "classes.pinned.projectedRate": "{name}: projected rate",
  "classes.pulled": "The less weight a class has, the further it is pulled.",
  "classes.sampled": "One class in {stride:plain} is drawn.",
  "classes.span": "{low} to {high}",
  "classes.summary":
    "The {classes:count} {classes:class/classes} deserve rates of {rates}. Their own experience counts for {credibility}, and the collective rate for the rest.",
  "classes.summary.grouped":
    "The {classes:count} {classes:class/classes} in {groups:count} {groups:group/groups} deserve rates of {rates}. Their own experience counts for {credibility}, and their group's rate for the rest.",
  "classes.trend.drawn": "The first {count:plain} classes are drawn.",
  "classes.trend.rateAt": "Collective rate at {period}",
  "classes.trend.summary":
    "The {classes:count} {classes:class/classes} are projected to rates of {rates}.",
} as const;
