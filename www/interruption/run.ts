// From the form's values to the core's results.

import type { Answer, Job } from "../calculator.ts";
import { inputError, isInputError } from "../core/instance.ts";
import type {
  Damage,
  Discounts,
  DiscountsInput,
  DurationCurves,
  DurationEstimator,
  Peril,
  Severity,
  TimeUnit,
} from "../core/types.ts";
import { PERILS } from "./form.ts";
import { answer } from "./report.ts";

/** All that the report is written from. */
export interface Pricing {
  input: DiscountsInput;
  grid: Discounts;
  damage?: Damage;
  experience?: Experience;
}

export interface Experience {
  curves: DurationCurves;
  names: string[];
  /** Each peril's class, or "" for all together. */
  chosen: string[];
  /** Which of the two estimators prices. */
  estimator: 0 | 1;
  tabulated: number[];
}

function readExperience({ core, inputs, table, remember }: Job, places: number[]): Experience {
  const data = table("durations");
  const durations = data.column("duration");
  const names = data.has("class") ? data.names("class") : ["All"];
  const chosen = places.map((place) => inputs.choice(PERILS.key(place, "class")));
  // The core numbers classes as they first appear among the rows that are used.
  const classes = data.has("class") ? data.column("class") : new Float64Array(durations.length);
  const used = [...new Set(Array.from(classes))].map((code) => names[code] ?? "");
  const settings = {
    unit: inputs.choice<TimeUnit>("unit"),
    estimator: inputs.choice<DurationEstimator>("estimator"),
    singleFactor: inputs.on("singleFactor"),
    wanted: chosen.map((name, place) => {
      if (name && !used.includes(name))
        throw inputError(PERILS.key(place, "class"), "has no row with a duration");
      return name ? used.indexOf(name) : null;
    }),
    tabulated: inputs.list("tabulated"),
  };
  const curves = remember(settings, () => core.durationCurves({ ...settings, classes, durations }));
  return {
    curves,
    names: used,
    chosen,
    estimator: settings.estimator === "special" ? 1 : 0,
    tabulated: settings.tabulated,
  };
}

function typedDuration({ core, inputs }: Job, place: number): Severity {
  const key = (name: string) => PERILS.key(place, name);
  try {
    return core.typedDuration({
      family: inputs.choice(key("family")),
      mean: inputs.number(key("meanDuration")),
      cv: inputs.optional(key("durationCv")),
    });
  } catch (error) {
    throw isInputError(error)
      ? inputError(`perils.${place}.duration.${error.field}`, error.reason)
      : error;
  }
}

export function run(job: Job): Answer {
  const { core, inputs, table } = job;
  const places: number[] = [];
  while (inputs.has(PERILS.key(places.length, "name"))) places.push(places.length);
  const experience = inputs.choice("basis") === "data" ? readExperience(job, places) : undefined;
  const damage =
    inputs.choice("emlFrom") === "data"
      ? core.damageQuantile({
          ratios: table("damages").column("damage"),
          level: inputs.number("emlLevel"),
        })
      : undefined;

  const peril = (place: number): Peril => {
    const key = (name: string) => PERILS.key(place, name);
    const [ratio, perMillion] = [
      inputs.optional(key("damageRatio")),
      inputs.optional(key("baseFrequency")),
    ];
    const observedCv = ratio === undefined && inputs.has(key("damageCv")) ? damage?.cv : undefined;
    return {
      name: inputs.choice(key("name")).trim() || `Peril ${place + 1}`,
      covered: inputs.on(key("covered")),
      frequency: inputs.optional(key("frequency")),
      baseFrequency: perMillion === undefined ? undefined : perMillion / 1e6,
      damageRatio: ratio ?? damage?.mean ?? inputs.number(key("damageRatio")),
      damageCv: inputs.optional(key("damageCv")) ?? observedCv,
      duration: experience?.curves.wanted[place]?.duration ?? typedDuration(job, place),
    };
  };
  const optional = [
    "waitingPeriod",
    "stockPeriod",
    "recoveryPeriod",
    "lossLimit",
    "locationFactor",
    "catastropheLoading",
  ];
  const input: DiscountsInput = {
    site: {
      ...Object.fromEntries(optional.map((key) => [key, inputs.optional(key)])),
      sumInsured: inputs.number("sumInsured"),
      eml: damage?.eml ?? inputs.number("eml"),
      indemnityPeriod: inputs.number("indemnityPeriod"),
      franchise: inputs.choice("waitingAs") === "franchise",
      perils: places.map(peril),
    },
    waitingPeriods: inputs.list("waitingPeriods"),
    indemnityPeriods: inputs.list("indemnityPeriods"),
    longest: experience?.curves.longest,
  };
  return answer({ input, grid: core.discountGrid(input), damage, experience }, job.format);
}
