// From the form's values to the core's results.

import type {
  Interruptions,
  SiteCover,
  SitePeril,
  TimeUnit,
  WaitFamily,
} from "../../core/types.ts";
import type { Data } from "../../shared/calculator.ts";
import { say } from "../../shared/format.ts";
import { PERILS } from "./form.ts";
import type { Answer, Inputs, Job, PerilTerm } from "./keys.ts";
import { answer } from "./report.ts";

function readInterruptions(inputs: Inputs, data: Data): Interruptions {
  return {
    durations: data.column("duration"),
    classes: data.has("class") ? data.column("class") : undefined,
    unit: inputs.choice("unit") as TimeUnit,
    statuses: data.has("status")
      ? Array.from(data.sparse("status"), (place) => data.names("status")[place ?? -1] ?? "")
      : undefined,
    waitingDays: data.sparse("waiting"),
    indemnityDays: data.sparse("indemnity"),
    estimator: inputs.choice("estimator"),
    singleFactor: inputs.on("singleFactor"),
    tabulated: inputs.list("tabulated"),
  };
}

/** The core knows a class by its place among the `names`. */
function readPeril(inputs: Inputs, place: number, names: string[]): SitePeril {
  const key = (name: PerilTerm) => PERILS.key(place, name);
  const [chosen, mean] = [inputs.choice(key("class")), inputs.optional(key("meanDuration"))];
  return {
    name: inputs.choice(key("name")).trim() || say("interruption.peril", { number: place + 1 }),
    covered: inputs.on(key("covered")),
    frequency: inputs.optional(key("frequency")),
    frequencyPerMillion: inputs.optional(key("baseFrequency")),
    damageRatio: inputs.optional(key("damageRatio")),
    damageCv: inputs.optional(key("damageCv")),
    class: chosen ? names.indexOf(chosen) : undefined,
    duration:
      mean === undefined
        ? undefined
        : {
            family: inputs.choice(key("family")) as WaitFamily,
            mean,
            cv: inputs.optional(key("durationCv")),
          },
  };
}

export function run({ core, inputs, format, table }: Job): Answer {
  const data = inputs.choice("basis") === "data" ? table("durations") : undefined;
  const names = data?.names("class") ?? [];
  const perils: SitePeril[] = [];
  while (inputs.has(PERILS.key(perils.length, "name")))
    perils.push(readPeril(inputs, perils.length, names));
  const cover: SiteCover = {
    ...inputs.given(
      "eml",
      "waitingPeriod",
      "stockPeriod",
      "recoveryPeriod",
      "lossLimit",
      "locationFactor",
      "catastropheLoading",
    ),
    sumInsured: inputs.number("sumInsured"),
    indemnityPeriod: inputs.number("indemnityPeriod"),
    franchise: inputs.choice("waitingAs") === "franchise",
    perils,
    interruptions: data && readInterruptions(inputs, data),
    damage:
      inputs.choice("emlFrom") === "data"
        ? { ratios: table("damages").column("damage"), level: inputs.number("emlLevel") }
        : undefined,
    waitingPeriods: inputs.list("waitingPeriods"),
    indemnityPeriods: inputs.list("indemnityPeriods"),
  };
  return answer(
    { cover, price: core.priceInterruption(cover), curves: core.interruptionCurves(cover), names },
    format,
  );
}
