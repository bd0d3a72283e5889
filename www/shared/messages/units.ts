// The units that stand beside a number field.

export const UNITS = {
  none: "",
  amount: "amount",
  date: "date",
  percent: "%",
  percentOrPerMille: "% or ‰",
  perAmount: "per amount",
  cv: "cv",
  volume: "volume",
  /** A calendar year, which is written without grouping. */
  year: "year",
  days: "{count:day/days}",
  months: "{count:month/months}",
  years: "{count:year/years}",
  claims: "{count:claim/claims}",
  risks: "{count:risk/risks}",
  times: "{count:time/times}",
  riskYears: "{count:risk-year/risk-years}",
};

export type Unit = keyof typeof UNITS;
