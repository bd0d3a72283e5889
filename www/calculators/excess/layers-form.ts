// The part of the form that holds the layers.

import type { FormContext } from "../../shared/calculator.ts";
import { Repeat } from "../../shared/form/repeat.ts";
import { type Field, field, type Section, type Texts, when } from "../../shared/form/spec.ts";

const ANNUAL_TERMS = [
  "aggregateDeductible",
  "aggregateLimit",
  "reinstatements",
  "reinstatementRates",
  "swingFactor",
  "swingMinimum",
  "swingMaximum",
  "expiringRate",
];

export const LAYERS = new Repeat(
  "layer",
  Object.fromEntries(["attachment", "limit", ...ANNUAL_TERMS].map((name) => [name, ""])),
  8,
);

function annualFields(texts: Texts, place: number): Field[] {
  const key = (name: string) => LAYERS.key(place, name);
  const at = (name: string, blank: string) => ({ path: `layers.${place}.${name}`, blank });
  return [
    field.amount(
      key("aggregateDeductible"),
      "Aggregate deductible",
      "Kept first, each year",
      at("aggregateDeductible", "none"),
    ),
    field.amount(
      key("aggregateLimit"),
      "Aggregate limit",
      "The most paid in a year",
      at("aggregateLimit", "unlimited"),
    ),
    field.number(key("reinstatements"), "Reinstatements", "0 means one limit a year", {
      ...at("reinstatementCount", "unlimited"),
      unit: "times",
    }),
    field.share(key("reinstatementRates"), "Reinstatement rates", "For all, or each: 0%; 100%", {
      ...at("reinstatementRates", "free"),
      list: true,
      half: true,
    }),
    field.share(
      key("expiringRate"),
      "Expiring rate",
      "On subject premium",
      at("expiringRate", "not given"),
    ),
    field.number(
      key("swingFactor"),
      "Swing factor",
      "Premium per loss, like 1.25",
      at("swing.factor", "no swing"),
    ),
    ...when(
      texts[key("swingFactor")]?.trim(),
      field.amount(
        key("swingMinimum"),
        "Swing minimum",
        "The least premium",
        at("swing.minimum", "0"),
      ),
      field.amount(
        key("swingMaximum"),
        "Swing maximum",
        "The greatest premium",
        at("swing.maximum", "unlimited"),
      ),
    ),
  ];
}

/** A new layer starts where this one ends, and is twice as wide. */
function layerAbove(
  attachment: number | undefined,
  limit: number | undefined,
  write: FormContext["write"],
): Texts {
  if (attachment === undefined || limit === undefined) return {};
  return { attachment: write(attachment + limit), limit: write(2 * limit) };
}

export function layerSections(
  texts: Texts,
  place: number,
  { amount, write }: FormContext,
): Section[] {
  const several = LAYERS.places(texts).length > 1;
  const title = several ? `Layer ${place + 1}` : "Layer";
  const key = (name: string) => LAYERS.key(place, name);
  const path = (name: string) => `layers.${place}.${name}`;
  return [
    {
      title,
      fields: [
        field.amount(key("attachment"), "Attachment", "Pays above this, per claim", {
          symbol: "x",
          path: path("attachment"),
        }),
        field.amount(key("limit"), "Limit", "The most paid per claim", {
          blank: "unlimited",
          path: path("limit"),
        }),
      ],
      buttons: LAYERS.buttons(
        texts,
        place,
        layerAbove(amount(key("attachment")), amount(key("limit")), write),
      ),
    },
    {
      title: several ? `Annual terms of layer ${place + 1}` : "Annual terms",
      folded: true,
      fields: annualFields(texts, place),
    },
  ];
}
