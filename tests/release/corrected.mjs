// The recorded cases whose figures were wrong, and have been corrected since. docs/excess.md tells users the same.

/** Release 2 developed claims by counts that moved in steps. These cases develop claims from their valuations. */
const DEVELOPED = [
  "development from two valuations",
  "excess: development from two valuations",
  "the synthetic treaty",
  "motor-2027.xlsx",
  "motor-2028.xlsx",
  "dev-across.csv",
  "valuations.csv",
  "a renewal with a pin from each year",
];

const isDeveloped = ({ name, link, input }) =>
  DEVELOPED.includes(name) || /develop=on&example=treaty/.test(link) || input?.experience?.develop;

/** What development does not touch. */
const UNTOUCHED = ["claimsTotal", "yearsObserved", "threshold", "averaged", "sample"];

/** Files whose reading is the same, but which now bring more choices or a warning of what is unused. */
const SAYS_MORE = {
  "two-row-classes.xlsx": ["questions", "sources"],
  "two-row-paid-incurred.xlsx": ["warnings"],
};

const without = (fields, names) =>
  Object.fromEntries(Object.entries(fields).filter(([name]) => !names.includes(name)));

/** What a recorded case must still give. */
export function stillHolds(recorded, shown) {
  const longer = SAYS_MORE[recorded.input?.data?.$submission];
  if (longer) return { result: without(shown.result, longer) };
  if (!isDeveloped(recorded)) return shown;
  const { result, lastYearsPremium, ...rest } = shown;
  const kept = Object.entries(result).filter(([name]) => UNTOUCHED.includes(name));
  return { ...rest, result: Object.fromEntries(kept) };
}
