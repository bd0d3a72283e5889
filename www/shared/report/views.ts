// An answer whose details lie in views, of which the screen shows one at a time.

import type { Chart } from "../../core/types.ts";
import { type Answer, COMPARE, type Extent, type View } from "../calculator.ts";
import { when } from "../form/spec.ts";
import type { Report, ReportTable } from "../report-types.ts";

export const JUDGEMENTS = { id: "judgements", title: "Judgements" };

export function view(
  id: string,
  name: string,
  first: ReportTable[],
  charts: Chart[] = [],
  tables: ReportTable[] = [],
): View {
  return { id, name, first, charts, tables };
}

/** The ids of the views that an extent asks for. Where the open view is none of them, the first shows. */
export function wantedViews<Id extends string>(extent: Extent, ids: Id[]): Id[] {
  if (typeof extent === "string") return ids;
  if (extent.view === COMPARE) return [];
  const open = ids.filter((id) => id === extent.view);
  return open.length > 0 ? open : ids.slice(0, 1);
}

export function pendingView(id: string, name: string): View {
  return { ...view(id, name, []), pending: true };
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
      ...JUDGEMENTS,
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
