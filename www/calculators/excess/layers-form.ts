// The part of the form that holds the layers: a row for each, and their further terms in a fold.

import { unlessRefused } from "../../core/message.ts";
import type { Layer } from "../../core/types.ts";
import { Repeat } from "../../shared/form/repeat.ts";
import { when } from "../../shared/form/spec.ts";
import type { Formatter } from "../../shared/format.ts";
import { say } from "../../shared/format.ts";
import type { Blank } from "../../shared/messages/blanks.ts";
import type { LayerTerm } from "./keys.ts";
import {
  type Calculator,
  type Field,
  type FormContext,
  field,
  type Section,
  type Texts,
} from "./keys.ts";

const BLANK_LAYER: Record<LayerTerm, string> = {
  limit: "",
  attachment: "",
  reinstatements: "",
  reinstatementRates: "",
  expiringRate: "",
  aggregateDeductible: "",
  aggregateLimit: "",
  swingFactor: "",
  swingMinimum: "",
  swingMaximum: "",
  marketRate: "",
  experienceWeight: "",
  "weight.reason": "",
};

export const LAYERS = new Repeat<Texts, "layer", LayerTerm>("layer", BLANK_LAYER, 20);

/** The texts of some layers, of which the first takes the place `first`. */
export function layerTexts(layers: Layer[], format: Formatter, first = 0): Texts {
  const amount = (value: number | undefined) => (value === undefined ? "" : format.short(value));
  const share = (value: number) => `${format.exact(100 * value)}%`;
  const kept = layers.slice(0, LAYERS.most - first);
  const groups = kept.map((layer, place) =>
    LAYERS.group(first + place, {
      attachment: amount(layer.attachment),
      limit: amount(layer.limit),
      aggregateDeductible: amount(layer.aggregateDeductible),
      aggregateLimit: amount(layer.aggregateLimit),
      reinstatements: String(layer.reinstatementCount ?? ""),
      reinstatementRates: Array.from(layer.reinstatementRates ?? [], share).join("; "),
      expiringRate: layer.expiringRate === undefined ? "" : share(layer.expiringRate),
    }),
  );
  return Object.assign({ layers: String(first + kept.length), shown: "1" }, ...groups);
}

/** Several pasted rows replace the layers from there down. One replaces its own row, and a bare "2m xs 1m" only those two. */
export const absorbLayers: Calculator["absorb"] = (key, text, { core, format, texts }) => {
  if (!/\sxs\s|excess|\S\t+\S/i.test(text)) return undefined;
  return unlessRefused(() => {
    const { layers } = core.readLayers({ text, decimal: format.decimal });
    const place =
      LAYERS.places(texts).find((each) =>
        (["limit", "attachment"] as const).some((name) => LAYERS.key(each, name) === key),
      ) ?? 0;
    if (place + layers.length > LAYERS.most) return undefined;
    const filled = layerTexts(layers, format, place);
    if (layers.length > 1) return filled;
    const given = Object.entries(filled).filter(
      ([name, value]) => name !== "layers" && (value || name === LAYERS.key(place, "limit")),
    );
    return Object.fromEntries(given);
  });
};

function furtherTerms(texts: Texts, place: number): Field[] {
  const key = (name: LayerTerm) => LAYERS.key(place, name);
  const at = (name: string, blank: Blank) => ({ path: `layers.${place}.${name}`, blank });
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
    field.share(
      key("marketRate"),
      "Market rate",
      texts.subjectPremium?.trim() ? "On subject premium" : "On line",
      at("marketRate", "notGiven"),
    ),
    field.number(
      key("swingFactor"),
      "Swing factor",
      "Premium per loss, like 1.25",
      at("swing.factor", "noSwing"),
    ),
    ...when(
      texts[key("swingFactor")]?.trim(),
      field.amount(
        key("swingMinimum"),
        "Swing minimum",
        "The least premium",
        at("swing.minimum", "zero"),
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

function row(texts: Texts, place: number, { amount, write }: FormContext): Section {
  const key = (name: LayerTerm) => LAYERS.key(place, name);
  const at = (name: string) => ({ path: `layers.${place}.${name}` });
  const [attachment, limit] = [amount(key("attachment")), amount(key("limit"))];
  // A new layer starts where this one ends, and is twice as wide.
  const above: Texts =
    attachment === undefined || limit === undefined
      ? {}
      : { attachment: write(attachment + limit), limit: write(2 * limit) };
  const { add, remove } = LAYERS.actions(texts, place, above);
  return {
    title: say("excess.form.layer", { layer: place + 1 }),
    row: { table: place === 0 ? "Layers" : undefined, remove },
    fields: [
      field.amount(key("limit"), "Limit", "The most paid per claim", {
        ...at("limit"),
        blank: "unlimited",
        absorbs: true,
      }),
      field.amount(key("attachment"), "Attachment", "Pays above this, per claim", {
        ...at("attachment"),
        absorbs: true,
        column: "xs",
      }),
      field.number(key("reinstatements"), "Reinstatements", "0 means one limit a year", {
        ...at("reinstatementCount"),
        blank: "unlimited",
        column: "Reinst.",
      }),
      field.share(key("reinstatementRates"), "Reinstatement rates", "For all, or each: 0%; 100%", {
        ...at("reinstatementRates"),
        blank: "free",
        list: true,
        column: "at",
      }),
      field.share(key("expiringRate"), "Expiring rate", "On subject premium", {
        ...at("expiringRate"),
        blank: "none",
        column: "Expiring",
      }),
    ],
    buttons: add ? [add] : [],
    note: add && "Type “2m xs 1m” in a row, or paste rows from Excel.",
  };
}

export function layerRows(texts: Texts, context: FormContext): Section[] {
  return LAYERS.places(texts).map((place) => row(texts, place, context));
}

export function layerTerms(texts: Texts): Section[] {
  return LAYERS.places(texts).map((place) => ({
    title: say("excess.form.layerTerms", { layer: place + 1 }),
    under: { id: "annualTerms", title: "Annual terms and market rate" },
    isRepeated: true,
    isNumbered: true,
    folded: true,
    fields: furtherTerms(texts, place),
  }));
}
