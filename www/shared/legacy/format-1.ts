// A table that was saved in format 1 has no plan, and the core guesses its columns as it did then.

import type { Attachment, ReadOptions, Role, Wanted } from "../../core/types.ts";

type Needs = { [Own in Role]?: Wanted["need"] | "absent" };

/** The roles that a table has gained since, or needs differently, by the table's key. */
const NEEDS_THEN: Record<string, Needs> = {
  losses: { date: "required", year: "absent" },
  amounts: { year: "absent" },
  durations: { status: "absent", waiting: "absent", indemnity: "absent" },
};

export const keepsOldReading = ({ options }: Attachment): boolean => Boolean(options.asFormat1);

/** The roles by which a table's columns are guessed. */
export function rolesSought(key: string, table: Attachment, today: Wanted[]): Wanted[] {
  const then = keepsOldReading(table) && !table.roles ? (NEEDS_THEN[key] ?? {}) : {};
  return today.flatMap((wanted) => {
    const need = then[wanted.role] ?? wanted.need;
    return need === "absent" ? [] : [{ ...wanted, need }];
  });
}

/** The options that are the user's own choices. */
export const withoutMark = ({ asFormat1, ...chosen }: ReadOptions): ReadOptions => chosen;
