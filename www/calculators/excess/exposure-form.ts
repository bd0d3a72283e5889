// The part of the form that prices a risk profile, and blends it with the claims.

import { DROP_HINT, type RoleSpec, when } from "../../shared/form/spec.ts";
import { say } from "../../shared/format.ts";
import type { Band, CurveChoice, Table } from "./keys.ts";
import { type Field, type FormContext, field, type Section, type Texts } from "./keys.ts";
import { LAYERS, termFields } from "./layers-form.ts";

const extra = (role: RoleSpec["role"], label: string, name: string, quiet = false): RoleSpec => ({
  role,
  need: "extra",
  label,
  path: `profile.${name}`,
  quiet,
});

const ROLES: RoleSpec[] = [
  extra("from", "Band start", "from", true),
  extra("to", "Band end", "to", true),
  extra("risks", "Number of risks", "risks", true),
  extra("sumInsured", "Sum insured", "sumsInsured"),
  extra("size", "Average sum insured", "sizes"),
  { role: "premium", need: "required", label: "Premium", path: "profile.premiums" },
  extra("lossRatio", "Loss ratio", "lossRatio"),
  extra("curve", "Curve", "curve"),
  extra("deductible", "Deductible", "deductibles"),
  extra("limit", "Policy limit", "limits"),
];

/** The name of each curve, and what it suits. */
export const CURVES: Record<CurveChoice, [name: string, suits: string]> = {
  swissRe1: ["Swiss Re 1", "c = 1.5: homes and personal lines"],
  swissRe2: ["Swiss Re 2", "c = 2: small commercial risks"],
  swissRe3: ["Swiss Re 3", "c = 3: medium commercial risks"],
  swissRe4: ["Swiss Re 4", "c = 4: large commercial and industrial"],
  lloyds: ["Lloyd's", "c = 5: the largest industrial risks"],
  fitted: ["Fitted to the claims", "Needs each claim's sum insured"],
  c: ["Bernegger, by c", "The higher c, the fewer large losses"],
  bg: ["Bernegger, by b and g", "The whole of his family"],
  riebesell: ["Riebesell", "Liability, by the policy limit"],
  table: ["Your own table", "Linear between its points"],
};

export function profileField(within?: Table): Field {
  const hint = within ? "Premium by band of sums insured, or risk by risk" : DROP_HINT;
  return field.table("profile", "Risk profile", hint, ROLES, {
    ofTreaty: true,
    optional: Boolean(within),
    within,
  });
}

function curveFields({ curve }: Texts): Field[] {
  const names = Object.fromEntries(Object.entries(CURVES).map(([key, [name]]) => [key, name]));
  const at = (name: string) => ({ path: `profile.curve.${name}` });
  return [
    field.choice("curve", "Exposure curve", (curve && CURVES[curve]?.[1]) || "", names, {
      half: true,
    }),
    ...when(curve === "c", field.number("curve.c", "Curve's c", "From 0 to 10", at("c"))),
    ...when(
      curve === "bg",
      field.number("curve.b", "Curve's b", "0 or more", at("b")),
      field.number("curve.g", "Curve's g", "One loss in so many is total", at("g")),
    ),
    ...when(
      curve === "riebesell",
      field.share("curve.z", "Added by doubling", "Of the loss, when the limit doubles", {
        ...at("z"),
        symbol: "z",
      }),
    ),
    ...when(
      curve === "table",
      field.share("curve.points", "Shares of the sum insured", "Rising: 10%; 30%; 60%", {
        ...at("points"),
        list: true,
      }),
      field.share("curve.shares", "Shares of the loss below them", "One for each: 40%; 68%; 87%", {
        ...at("shares"),
        list: true,
      }),
    ),
  ];
}

/** A band's fields are known by its lower end, so they stay with it in next year's profile. */
export function bandKeys(column: (role: RoleSpec["role"]) => ArrayLike<number | null>): Band[] {
  const [from, to] = [column("from"), column("to")];
  return Array.from(
    { length: Math.max(from.length, to.length) },
    (_, row): Band => `band${Math.round(from[row] ?? to[row - 1] ?? 0)}`,
  );
}

function bandRows(texts: Texts, { column, write }: FormContext): Section[] {
  const listed = bandKeys((role) => column("profile", role));
  const typed = Object.entries(texts).flatMap(
    ([key, text]) => (text && /^band\d+(?=\.)/.exec(key)) || [],
  ) as Band[];
  return [...new Set(listed.length > 0 ? listed : typed)].map((band, place) => ({
    title: say("excess.form.band", { amount: write(Number(band.slice(4))) }),
    under: { id: "bands", title: "Terms of each band" },
    folded: true,
    row: { table: place === 0 ? "Where a band differs" : undefined, named: true },
    fields: [
      field.number(`${band}.c`, "Band's curve c", "Bernegger's", {
        blank: "asAll",
        column: "Curve c",
      }),
      field.share(`${band}.lossRatio`, "Band's loss ratio", "On its premium", {
        blank: "asAll",
        column: "Loss ratio",
      }),
      field.amount(`${band}.deductible`, "Band's deductible", "Of its policies", {
        blank: "asFile",
        column: "Deductible",
      }),
      field.amount(`${band}.limit`, "Band's policy limit", "Above that", {
        blank: "asFile",
        column: "Limit",
      }),
    ],
  }));
}

function weightFields(texts: Texts, place: number): Field[] {
  const key = LAYERS.key(place, "experienceWeight");
  return [
    ...termFields(texts, place, "weights").map((own) => ({
      ...own,
      label: say("excess.form.weight", { layer: place + 1 }),
    })),
    ...when(
      texts[key]?.trim(),
      field.text(
        LAYERS.key(place, "weight.reason"),
        say("excess.form.weightReason", { layer: place + 1 }),
        "This goes into the note",
      ),
    ),
  ];
}

export function exposureSections(texts: Texts, context: FormContext): Section[] {
  const isAlone = texts.basis === "profile";
  if (!isAlone && !(texts.basis === "claims" && context.holds("profile"))) return [];
  const inFile = context.has("profile", "lossRatio");
  const lossRatio = field.share("lossRatio", "Loss ratio", "Expected, on its premium", {
    blank: inFile ? "asInTheFile" : isAlone ? undefined : "notGiven",
    path: "profile.lossRatio",
  });
  return [
    { title: "Exposure", fields: [lossRatio, ...curveFields(texts)] },
    {
      title: isAlone ? "Surplus treaty and uncertainty" : "Surplus treaty and weights",
      folded: true,
      fields: [
        field.amount("surplusLine", "Surplus line", "Of a treaty that comes first", {
          blank: "none",
          path: "profile.surplusLine",
        }),
        field.number("exposureScale", "Scale on exposure", "A factor on all its rates", {
          blank: "one",
          path: "profile.scale",
        }),
        field.share("exposureError", "Error of exposure", "Standard deviation of its logarithm", {
          blank: "usualExposureError",
          path: "profile.uncertainty",
        }),
        ...(isAlone ? [] : LAYERS.places(texts).flatMap((place) => weightFields(texts, place))),
      ],
    },
    ...bandRows(texts, context),
  ];
}
