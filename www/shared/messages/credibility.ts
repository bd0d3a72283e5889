// The messages of Credibility.

export const CREDIBILITY = {
  "credibility.cap":
    "The cap cuts {claims:count} {claims:claim/claims}, and {cutOff:share} of the past cost. In its place, {charge:share} of the expected claims is charged.",
  "credibility.capAsBadLuck": "The premium thus takes most of what was cut off as bad luck.",
  "credibility.cost": "Your claims cost {observed}, where the tariff of {tariff} allows {allowed}.",
  "credibility.derron.basis": "For equal claims and Poisson counts.",
  "credibility.derron.factor": "For your claims, multiply by {factor:number}.",
  "credibility.derron.probability": "Probability {probability:%}",
  "credibility.earned":
    "With {claims:count} {claims:claim/claims} against a standard of {standard:whole}, your experience counts for {credibility:share}.",
  "credibility.later.change":
    "But on all the periods up to {period}, they speak clearly for {alternative:%}.",
  "credibility.later.continue": "On all the periods up to {period}, that is no longer clear.",
  "credibility.later.keep":
    "But on all the periods up to {period}, they speak clearly for the tariff.",
  "credibility.moves":
    "It moves the tariff from {tariff} towards your own {observed}, to {premium}.",
  "credibility.needsExposure": "For a new premium, give the exposure.",
  "credibility.needsObserved": "For a new premium, give the observed premium.",
  "credibility.needsTariff": "For a new premium, give the tariff premium.",
  "credibility.needsTariffAndExposure":
    "For a new premium, give the tariff premium and the exposure.",
  "credibility.needsTariffAndObserved":
    "For a new premium, give the tariff premium and the observed premium.",
  "credibility.period": "Period {number:plain}",
  "credibility.test.change":
    "After {period} the claims speak clearly for a frequency of {alternative:%}, and against the tariff's {tariff:%}.",
  "credibility.test.continue":
    "After {period} the claims speak clearly neither for the tariff's frequency of {tariff:%} nor for {alternative:%}.",
  "credibility.test.expected": "The tariff expects {claims:number}",
  "credibility.test.firstSaid": "The test first said: {decision}",
  "credibility.test.keep":
    "After {period} the claims speak clearly for the tariff's frequency of {tariff:%}, and against {alternative:%}.",
} as const;
