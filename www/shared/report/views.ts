// An answer whose details lie in views, of which the screen shows one at a time.

import type { Chart, Report, ReportTable } from "../../core/types.ts";
import type { Answer, View } from "../calculator.ts";
import { when } from "../form/spec.ts";

export function view(
  name: string,
  first: ReportTable[],
  charts: Chart[] = [],
  tables: ReportTable[] = [],
): View {
  return { name, first, charts, tables };
}

type Lead = Omit<Answer, "report" | "views"> & {
  report: Omit<Report, "charts" | "tables"> & { tables?: ReportTable[] };
};

/** The report gets all that the views and the remarks hold, for the workbook and the note. An empty view is left out. */
export function withViews(lead: Lead, all: View[]): Answer {
  const views = all.filter(
    ({ first, charts, tables }) => first.length + charts.length + tables.length > 0,
  );
  const remarks = (lead.remarks ?? []).map(({ text }) => [text]);
  const tables = [
    ...(lead.report.tables ?? []),
    ...when(remarks.length, { title: "Assumptions", columns: ["Assumption"], rows: remarks }),
    ...views.flatMap(({ first, tables }) => [...first, ...tables]),
  ];
  return {
    ...lead,
    views,
    report: { ...lead.report, tables, charts: views.flatMap(({ charts }) => charts) },
  };
}
