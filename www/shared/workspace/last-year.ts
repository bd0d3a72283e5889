// Last year's work, which a sheet keeps beside this year's: the same fields and tables, under a prefix.

import type { Worksheet } from "../../core/types.ts";

export const LAST_YEAR = "lastYear/";

export const isLastYears = (key: string): boolean => key.startsWith(LAST_YEAR);

export function thisYears<T>(all: Record<string, T>): Record<string, T> {
  return Object.fromEntries(Object.entries(all).filter(([key]) => !isLastYears(key)));
}

/** Without the prefix. */
export function lastYears<T>(all: Record<string, T>): Record<string, T> {
  const own = Object.entries(all).filter(([key]) => isLastYears(key));
  return Object.fromEntries(own.map(([key, value]) => [key.slice(LAST_YEAR.length), value]));
}

export const hasLastYear = ({ texts }: Worksheet): boolean => Object.keys(texts).some(isLastYears);

/** The sheet with another's work as its last year, or with none. */
export function withLastYear(sheet: Worksheet, old?: Worksheet): Worksheet {
  const joined = <T>(own: Record<string, T>, kept: Record<string, T> = {}) => ({
    ...thisYears(own),
    ...Object.fromEntries(
      Object.entries(thisYears(kept)).map(([key, value]) => [LAST_YEAR + key, value]),
    ),
  });
  return {
    ...sheet,
    texts: joined(sheet.texts, old?.texts),
    tables: joined(sheet.tables, old?.tables),
  };
}
