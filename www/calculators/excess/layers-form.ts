// The part of the form that holds the layers: a row for each, and their further terms in a fold.

import { unlessRefused } from "../../core/message.ts";
import type { Layer } from "../../core/types.ts";
import { Repeat } from "../../shared/form/repeat.ts";

import type { Formatter } from "../../shared/format.ts";
import { say } from "../../shared/format.ts";
import {
  type Calculator,
  type Field,
  type FormContext,
  field,
  type Section,
  type Texts,
} from "./keys.ts";
import { ALL_TERMS, type LayerTerm, TERMS, type Term, type TermName, textOf } from "./terms.ts";

const BLANK_LAYER = Object.fromEntries(
  [...Object.keys(TERMS), "weight.reason"].map((name) => [name, ""]),
) as Record<LayerTerm, string>;

export const LAYERS = new Repeat<Texts, "layer", LayerTerm>("layer", BLANK_LAYER, 20);

/** The texts of some layers, of which the first takes the place `first`. */
export function layerTexts(layers: Layer[], format: Formatter, first = 0): Texts {
  const kept = layers.slice(0, LAYERS.most - first);
  const groups = kept.map((layer, place) =>
    LAYERS.group(
      first + place,
      Object.fromEntries(ALL_TERMS.map(([name, term]) => [name, textOf(layer, term, format)])),
    ),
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

/** The fields of a layer's terms that stand in one part of the form. */
export function termFields(texts: Texts, layer: number, part: Term["place"]): Field[] {
  const isFilled = (name: string) => texts[LAYERS.key(layer, name as TermName)]?.trim();
  const shown = ALL_TERMS.filter(
    ([, { place, needs }]) => place === part && (!needs || isFilled(needs)),
  );
  return shown.map(([name, { kind, path, place, needs, label, hint, ...more }]) => {
    const isOnLine = name === "marketRate" && !texts.subjectPremium?.trim();
    return field[kind](LAYERS.key(layer, name), label, isOnLine ? "On line" : hint, {
      ...more,
      path: `layers.${layer}.${path}`,
    });
  });
}

function row(texts: Texts, place: number, { amount, write }: FormContext): Section {
  const key = (name: LayerTerm) => LAYERS.key(place, name);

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
    fields: termFields(texts, place, "row"),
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
    fields: termFields(texts, place, "further"),
  }));
}
