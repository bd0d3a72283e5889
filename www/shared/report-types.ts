// The core's report, with the ids and flags by which the page finds its parts. The core refuses those, so `forCore` strips them.

import type * as core from "../core/types.ts";

export interface Figure extends core.Figure {
  /** Pins are saved with it, so it is never renamed. */
  id: string;
}

export interface ReportTable extends core.ReportTable {
  id: string;
  /** The place of the column that stands out when the table is turned on its side. */
  mainColumn?: number;
  /** The figures in its rows that a pin keeps. */
  pinned?: Figure[];
}

export interface Report extends core.Report {
  headline: Figure;
  figures: Figure[];
  tables: ReportTable[];
}

export interface Fact extends core.Fact {
  /** Whether the note lists it with the data at its end, and not under its title. */
  isAboutData?: boolean;
}

export interface WorkbookInput extends core.WorkbookInput {
  about: Fact[];
  report: Report;
}

export function forCore({ about, report, ...rest }: WorkbookInput): core.WorkbookInput {
  const figure = ({ id, ...own }: Figure): core.Figure => own;
  return {
    ...rest,
    about: about.map(({ isAboutData, ...fact }) => fact),
    report: {
      ...report,
      headline: figure(report.headline),
      figures: report.figures.map(figure),
      tables: report.tables.map(({ id, mainColumn, pinned, ...table }) => table),
    },
  };
}
