// The form of Business interruption.

import { Repeat } from "../../shared/form/repeat.ts";
import { DROP_HINT, type RoleSpec, when } from "../../shared/form/spec.ts";
import { say } from "../../shared/format.ts";
import type { PerilTerm } from "./keys.ts";
import { type Field, type FormContext, field, type Section, type Texts } from "./keys.ts";

export const PERIL_DEFAULTS: Record<PerilTerm, string> = {
  name: "",
  covered: "on",
  frequency: "4%",
  baseFrequency: "0.2%",
  damageRatio: "35%",
  damageCv: "",
  class: "",
  family: "exponential",
  meanDuration: "3 months",
  durationCv: "1.5",
};

export const PERILS = new Repeat<Texts, "peril", PerilTerm>("peril", PERIL_DEFAULTS, 8);

export const ESTIMATOR_NAMES = { menn: "Menn's ordinary", special: "Menn's special" };

const DURATION_ROLES: RoleSpec[] = [
  { role: "duration", need: "required", label: "Duration", path: "interruptions.durations" },
  { role: "class", need: "optional", label: "Class", path: "interruptions.classes" },
  {
    role: "status",
    need: "extra",
    label: "Status",
    path: "interruptions.statuses",
  },
  {
    role: "waiting",
    need: "extra",
    label: "Claim's waiting period",
    path: "interruptions.waitingDays",
  },
  {
    role: "indemnity",
    need: "extra",
    label: "Claim's indemnity period",
    path: "interruptions.indemnityDays",
  },
];

const DAMAGE_ROLES: RoleSpec[] = [
  { role: "damage", need: "required", label: "Damage ratio", path: "damage.ratios" },
];

function perilSection(texts: Texts, place: number, classes: string[]): Section {
  const key = (name: PerilTerm) => PERILS.key(place, name);
  const path = (name: string) => `perils.${place}.${name}`;
  const families = {
    exponential: "Exponential",
    gamma: "Gamma",
    weibull: "Weibull",
    lognormal: "Lognormal",
  };
  const typed = [
    field.choice(key("family"), "Duration", "Its distribution", families, { half: true }),
    field.days(key("meanDuration"), "Mean duration", "Like 45 days or 3 months", {
      path: path("duration.mean"),
    }),
    ...when(
      texts[key("family")] !== "exponential",
      field.number(key("durationCv"), "Duration's variation", "Deviation over mean", {
        unit: "cv",
        path: path("duration.cv"),
      }),
    ),
  ];
  const options: [string, string][] = [
    ["", "All classes together"],
    ...classes.map((name): [string, string] => [name, name]),
  ];
  const fromData = field.choice(
    key("class"),
    "Class",
    "Whose durations apply",
    {},
    { options, half: true, path: path("class") },
  );
  const frequency =
    texts.frequencyAs === "site"
      ? field.share(key("frequency"), "Frequency", "A year: 4% is 1 in 25 years", {
          symbol: "λ",
          path: path("frequency"),
        })
      : field.share(key("baseFrequency"), "Base frequency", "A year, per million insured", {
          symbol: "λ₀",
          path: path("frequencyPerMillion"),
        });
  const blank = texts.emlFrom === "data" ? "fromTheData" : undefined;
  return {
    title:
      PERILS.places(texts).length > 1 ? say("interruption.peril", { number: place + 1 }) : "Peril",
    isRepeated: true,
    isNumbered: PERILS.places(texts).length > 1,
    fields: [
      { ...field.text(key("name"), "Name", ""), half: true },
      { ...field.toggle(key("covered"), "Covered", ""), half: true },
      frequency,
      field.share(key("damageRatio"), "Damage ratio", "Mean share of the EML", {
        symbol: "F",
        blank,
        path: path("damageRatio"),
      }),
      ...(texts.basis === "data" ? [fromData] : typed),
      ...when(
        texts.lossLimit?.trim(),
        field.number(key("damageCv"), "Damage's variation", "Matters under the loss limit", {
          unit: "cv",
          blank: blank ?? "zero",
          path: path("damageCv"),
        }),
      ),
    ],
    buttons: PERILS.buttons(texts, place, {}),
  };
}

function durationFields(texts: Texts): Field[] {
  const units = {
    minutes: "Minutes",
    hours: "Hours",
    days: "Days",
    weeks: "Weeks",
    months: "Months",
    years: "Years",
  };
  return [
    field.choice(
      "basis",
      "Durations from",
      "",
      { data: "Past interruptions", typed: "Typed by peril" },
      { segments: true },
    ),
    ...when(
      texts.basis === "data",
      field.table("durations", "Past interruptions", DROP_HINT, DURATION_ROLES),
      field.choice("unit", "Unit of the durations", "As in the table", units, { half: true }),
    ),
  ];
}

export function form(texts: Texts, { labels }: FormContext): Section[] {
  const emlFromData = texts.emlFrom === "data";
  return [
    {
      title: "Site and cover",
      fields: [
        field.amount("sumInsured", "Sum insured", "For one year", { symbol: "V" }),
        emlFromData
          ? field.share("emlLevel", "EML quantile", "Of past damage ratios", {
              path: "damage.level",
            })
          : field.share("eml", "EML", "Share of the sum insured"),
        field.days("waitingPeriod", "Waiting period", "From the day of damage", { symbol: "W" }),
        field.months("indemnityPeriod", "Indemnity period", "From the day of damage", {
          symbol: "H",
        }),
      ],
    },
    { title: "Durations", fields: durationFields(texts) },
    ...PERILS.places(texts).map((place) => perilSection(texts, place, labels("durations"))),
    {
      title: "Franchise, limit, stock and UK cover",
      folded: true,
      fields: [
        field.choice(
          "waitingAs",
          "Waiting period is a",
          "A franchise pays from day 1",
          { deductible: "Deductible", franchise: "Franchise" },
          { half: true },
        ),
        field.amount("lossLimit", "Loss limit", "For one interruption", { blank: "none" }),
        field.days("stockPeriod", "Stock", "Bridges the first days", { blank: "none" }),
        field.choice(
          "cover",
          "Cover",
          "UK also pays the recovery",
          { us: "US: until restart", uk: "UK: until recovery" },
          { half: true },
        ),
        ...when(
          texts.cover === "uk",
          field.months("recoveryPeriod", "Recovery period", "The loss fades over it"),
        ),
      ],
    },
    {
      title: "Location, catastrophes, frequency and EML",
      folded: true,
      fields: [
        field.number("locationFactor", "Location factor", "On every peril", {
          symbol: "g",
          blank: "one",
        }),
        field.share("catastropheLoading", "Catastrophe loading", "For losses beyond the EML", {
          blank: "none",
        }),
        field.choice(
          "frequencyAs",
          "Frequencies are",
          "Menn's grow with the sum insured, so his premium grows with its square",
          { site: "The site's own", base: "Per million of sum insured, as in Menn" },
        ),
        field.choice("emlFrom", "The EML is", "Menn suggests the 99% quantile", {
          typed: "Typed",
          data: "A quantile of past damage ratios",
        }),
        ...when(
          emlFromData,
          field.table(
            "damages",
            "Past damage ratios",
            "The share of production that each loss stopped, like 35%",
            DAMAGE_ROLES,
          ),
        ),
      ],
    },
    ...when(texts.basis === "data", {
      title: "Credibility of the durations",
      folded: true,
      fields: [
        field.choice(
          "estimator",
          "Estimator",
          "The special one tends to give a class more credibility",
          ESTIMATOR_NAMES,
        ),
        field.toggle(
          "singleFactor",
          "One factor for the whole curve (Jewell)",
          "Otherwise each duration has its own credibility",
        ),
        field.days("tabulated", "Durations in the class table", "Separated by semicolons", {
          list: true,
        }),
      ],
    }),
    {
      title: "Axes of the grid",
      folded: true,
      fields: [
        field.days(
          "waitingPeriods",
          "Waiting periods",
          "One for each row, separated by semicolons",
          { list: true },
        ),
        field.months("indemnityPeriods", "Indemnity periods", "One for each column", {
          list: true,
        }),
      ],
    },
  ];
}
