// The form of a profit share, on a scheme's own claims or on figures.

import { historyCard, INDEXING_FIELDS } from "../../shared/data/history.ts";
import { countFields } from "../../shared/form/counts.ts";
import { when } from "../../shared/form/spec.ts";
import type { Blank } from "../../shared/messages/blanks.ts";
import { type Field, type FormContext, field, type Section, type Texts } from "./keys.ts";

/** `figures` are the fields that describe the claims, where there is no list of them. */
export function shareSections(
  texts: Texts,
  { has }: FormContext,
  mode: Field,
  figures: Field[] | undefined,
): Section[] {
  const at = (name: string, blank?: Blank) => ({ path: figures ? name : `terms.${name}`, blank });
  const premium = field.amount("premium", "Premium", "Of the year to rate", {
    blank: !figures && has("byYear", "premium") ? "asLastYear" : undefined,
  });
  const isLong = Boolean(texts.accountYears?.trim()) && texts.accountYears?.trim() !== "1";
  const settlements = { carryForward: "Carried forward", pooled: "Pooled" };
  return [
    {
      title: "Scheme",
      fields: [mode, ...(figures ?? historyCard("schemeClaims", "premium", texts)), premium],
    },
    {
      title: "Refund clause",
      note: "Refund = share × (premium − expenses − claims), if that is above 0.",
      fields: [
        field.share("share", "Profit share", "Of what is left", at("refund.share", "noRefund")),
        field.share(
          "clauseExpenses",
          "Expenses",
          "Of the premium, deducted first",
          at("refund.expenses", "none"),
        ),
        field.amount(
          "claimCap",
          "Cap on each claim",
          "The insurer bears the rest",
          at("limit", "none"),
        ),
        field.number("accountYears", "Years in the account", "From 1 to 30", {
          ...at("years", "one"),
          unit: "years",
        }),
        ...when(
          isLong,
          field.choice(
            "settlement",
            "Losses are",
            "Carried ones lapse at the end. Pooled years are settled once",
            settlements,
          ),
        ),
      ],
    },
    {
      title: "Sliding commission",
      folded: true,
      fields: [
        field.share("slideRatios", "At loss ratios of", "Rising: 50%; 65%; 80%", {
          ...at("slide.lossRatios", "noSlide"),
          list: true,
        }),
        field.share("slideCommissions", "Commissions", "One for each: 35%; 27.5%; 12.5%", {
          ...at("slide.commissions", "noSlide"),
          list: true,
        }),
      ],
    },
    {
      title: "Loss corridor",
      folded: true,
      fields: [
        field.share("corridorFrom", "Corridor from", "A loss ratio", at("corridor.from", "none")),
        field.share("corridorTo", "Corridor to", "A higher one", at("corridor.to", "none")),
        field.share(
          "corridorShare",
          "Kept by the cedant",
          "Of the loss between them",
          at("corridor.share", "hundredPercent"),
        ),
      ],
    },
    {
      title: figures ? "Costs and claim count" : "Inflation, costs and claim count",
      folded: true,
      fields: [
        ...(figures ? [] : INDEXING_FIELDS),
        field.share(
          "ownCosts",
          "Insurer's own costs",
          "Of the premium, for the fair share",
          at("costs", "asTheExpenses"),
        ),
        ...countFields(texts),
      ],
    },
  ];
}
