// The view of the past: each year, the claims behind it, and their development.

import type { Entry } from "../../core/types.ts";
import { when } from "../../shared/form/spec.ts";
import { say } from "../../shared/format.ts";
import { paragraph } from "../../shared/messages/index.ts";
import { cell } from "../../shared/report/build.ts";
import type { ReportTable } from "../../shared/report-types.ts";
import { numbersIn } from "./form.ts";
import type { Action, Job } from "./keys.ts";
import { layerName, type Pricing } from "./pricing.ts";

/** Tables, each with the buttons of its rows. */
export type WithActions = [ReportTable, (Action | undefined)[] | undefined];

function years({ price, treaty }: Pricing, { format, inputs }: Job): WithActions {
  const names = treaty.layers.map((layer) => layerName(layer, format));
  const [subject, isDeveloped] = [treaty.subjectPremium, price.maturity?.added !== undefined];
  const head = ["Year", "Reported", "Indexed", ...when(isDeveloped, "Developed"), "Weight"];
  const rows = price.years.map((year): Entry[] => {
    const own = [
      cell.amount(year.claims),
      cell.amount(year.indexed),
      ...when(isDeveloped, cell.amount(year.developed)),
      cell.score(year.weight),
      ...year.losses.map(cell.amount),
      ...when(subject, cell.share(year.rate)),
    ];
    return [cell.year(year.year), ...(year.weight > 0 ? own : own.map(() => null))];
  });
  const closing = (
    name: string,
    figure: "burningCost" | "undevelopedBurningCost" | "experienceLoss",
  ): Entry[] => [
    name,
    ...head.slice(1).map(() => ""),
    ...price.layers.map((quote) => cell.amount(quote[figure])),
    ...when(
      subject,
      cell.share(
        price.total[figure] === undefined ? undefined : price.total[figure] / (subject ?? 1),
      ),
    ),
  ];
  const bare = price.layers.map((quote) =>
    format.as((quote.undevelopedBurningCost ?? 0) / (subject ?? 1), "share", 4),
  );
  const leftOut = inputs.list("leftOutYears");
  const action = ({ year, weight }: (typeof price.years)[number]): Action =>
    weight > 0
      ? {
          label: "Leave out",
          name: say("excess.experience.leaveOutYear", { year }),
          texts: { leftOutYears: [...leftOut, year].join("; ") },
          focus: `year${year}.reason`,
        }
      : {
          label: "Take in",
          name: say("excess.experience.takeInYear", { year }),
          texts: { leftOutYears: leftOut.filter((other) => other !== year).join("; ") },
        };
  const table = {
    id: "years",
    title: "Burning cost by year",
    note: paragraph(
      say("excess.experience.weights"),
      price.years.some(({ shown }) => shown.some((share) => share < 1)) &&
        say("excess.experience.shown"),
      subject && say("excess.experience.bare", { rates: bare.join(" / ") }),
    ),
    columns: [...head, ...names, ...when(subject, "On premium")],
    rows: [
      ...rows,
      ...when(isDeveloped, closing("Undeveloped", "undevelopedBurningCost")),
      closing("Burning cost", "burningCost"),
      closing("Modelled", "experienceLoss"),
    ],
    marked: rows.length + Number(isDeveloped),
  };
  return [table, price.years.map(action)];
}

function triangle({ price: { maturity, years } }: Pricing): WithActions[] {
  const rows = maturity?.triangle ?? [];
  const ages = Array.from(
    { length: Math.max(0, ...rows.map(({ counts }) => counts.length)) },
    (_, age) => age,
  );
  const moved = (name: string, counts: number[] = []): Entry[] => [
    name,
    ...ages.map((age) => (age > 0 ? cell.whole(counts[age]) : "")),
    "",
  ];
  const table: ReportTable = {
    id: "triangle",
    title: "Development of the number of claims",
    note: "Indexed claims above the threshold, by the year of development in which they were valued. The share that is known follows from the pattern below.",
    columns: ["Year", ...ages.map((age) => String(age + 1)), "Share known"],
    rows: [
      ...rows.map(({ year, counts }, place) => [
        cell.year(year),
        ...ages.map((age) => cell.whole(counts[age]) ?? ""),
        cell.share(years[place]?.reported),
      ]),
      moved("Came in", maturity?.cameIn),
      moved("Fell back", maturity?.fellBack),
    ],
  };
  return when<WithActions>(rows.length, [table, undefined]);
}

function pattern({ price: { maturity } }: Pricing): WithActions[] {
  const ages = maturity?.pattern ?? [];
  const isTyped = ages.some(({ found, used }) => found !== used);
  const table: ReportTable = {
    id: "pattern",
    title: "The pattern that was found",
    note: "A claim counts from 0 at the threshold to 1 at twice that, and the years lie on a smooth curve, so that no single claim decides. A share exceeds 100% where more is expected to fall back than to come in. The pattern's error is in the range.",
    columns: [
      "Year of development",
      "Came in",
      "Fell back",
      "Share known",
      ...when(isTyped, "As typed"),
    ],
    rows: ages.map(({ cameIn, fellBack, found, used }, place) => [
      cell.whole(place + 1),
      ...[cameIn, fellBack].map((count) => (place > 0 ? cell.score(count) : "")),
      cell.share(found),
      ...when(isTyped, used === found ? "" : cell.share(used)),
    ]),
  };
  const typeOver = (age: number): Action => ({
    label: "Type over",
    name: say("excess.experience.typeAge", { age }),
    texts: {},
    focus: `age${age}.reported`,
  });
  return when<WithActions>(ages.length, [table, ages.map((_, place) => typeOver(place + 1))]);
}

function claims({ price, treaty }: Pricing, { format, inputs, table }: Job): WithActions[] {
  const listed = (price.claims ?? [])
    .filter(({ losses }) => losses.some((loss) => loss > 0))
    .slice(0, 500);
  if (listed.length === 0) return [];
  const { rows } = table("claims");
  const leftOut = numbersIn(inputs.choice("leftOutRows"));
  const action = (row: number | undefined): Action | undefined =>
    row
      ? {
          label: "Leave out",
          name: say("excess.experience.leaveOutClaim", { row }),
          texts: { leftOutRows: [...leftOut, row].join("; ") },
          focus: `row${row}.reason`,
        }
      : undefined;
  const report: ReportTable = {
    id: "claims",
    title: "Claims that reach a layer",
    note: listed.length === 500 ? "These are the 500 largest." : "",
    columns: [
      "Row",
      "Year",
      "Reported",
      "Indexed",
      ...treaty.layers.map((layer) => layerName(layer, format)),
    ],
    rows: listed.map(({ place, year, reported, indexed, losses }) => [
      cell.year(rows[place] || undefined),
      cell.year(year),
      ...[reported, indexed, ...losses].map(cell.amount),
    ]),
    sortable: true,
  };
  return [[report, listed.map(({ place }) => action(rows[place]))]];
}

export function experienceTables(pricing: Pricing, job: Job): WithActions[] {
  return [
    ...(pricing.price.years.length ? [years(pricing, job)] : []),
    ...triangle(pricing),
    ...pattern(pricing),
    ...claims(pricing, job),
  ];
}
