// An answer whose details lie in views, of which the screen shows one at a time.

import type { Chart, Report, ReportTable } from "../../core/types.ts";
import { type Answer, COMPARE, type Extent, type View } from "../calculator.ts";
import { when } from "../form/spec.ts";

export const JUDGEMENTS = "Judgements";

export function view(
  name: string,
  first: ReportTable[],
  charts: Chart[] = [],
  tables: ReportTable[] = [],
): View {
  return { name, first, charts, tables };
}

/** The views of these names that an extent asks for. Where the open view is none of them, the first shows. */
export function wantedViews(extent: Extent, names: string[]): string[] {
  if (typeof extent === "string") return names;
  return extent.view === COMPARE
    ? []
    : [names.includes(extent.view) ? extent.view : (names[0] ?? "")];
}

export function pendingView(name: string): View {
  return { ...view(name, []), pending: true };
}

type Lead<T, Table extends string> = Omit<Answer<T, Table>, "report" | "views"> & {
  report: Omit<Report, "charts" | "tables"> & { tables?: ReportTable[] };
};

/** The report gets all that the views and the remarks hold, for the workbook and the note. An empty view is left out. */
export function withViews<T, Table extends string>(
  lead: NoInfer<Lead<T, Table>>,
  all: View[],
): Answer<T, Table> {
  const views = all.filter(
    ({ pending, first, charts, tables }) =>
      pending || first.length + charts.length + tables.length > 0,
  );
  const remarks = (lead.remarks ?? []).map(({ text }) => [text]);
  const tables = [
    ...(lead.report.tables ?? []),
    ...when(remarks.length, {
      title: JUDGEMENTS,
      columns: ["What the result takes for granted"],
      rows: remarks,
    }),
    ...views.flatMap(({ first, tables }) => [...first, ...tables]),
  ];
  return {
    ...lead,
    views,
    report: { ...lead.report, tables, charts: views.flatMap(({ charts }) => charts) },
  };
}
