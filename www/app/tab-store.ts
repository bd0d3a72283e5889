// Keeps the workspace for as long as the tab lives, so that a reload loses nothing.

import { toBase64 } from "../core/base64.ts";
import type { Core } from "../core/instance.ts";
import type { Attachment, Workspace } from "../core/types.ts";
import { canStoreFiles, discard, loadFile, storeFile, type Ticket } from "./large-files.ts";
import { fromJson, toJson } from "./saved-file.ts";

/** sessionStorage holds about five million characters in all. */
const INLINE_BYTES = 1_000_000;

export interface TabState {
  workspace: Workspace;
  unsaved: boolean;
  theme?: string;
  /** The fragment that the workspace came from or was written to. */
  link: string;
}

interface Stored extends Omit<TabState, "workspace"> {
  workspace: string;
  /** For each table in order: its ticket, "" if it is in the workspace, or null if it had no room. */
  tickets: (Ticket | null)[];
}

function tablesOf(
  workspace: Workspace,
): [tables: Record<string, Attachment>, key: string, table: Attachment][] {
  const byKey = ([a]: [string, unknown], [b]: [string, unknown]) => (a < b ? -1 : 1);
  const sheets = Object.entries(workspace.calculators).sort(byKey);
  return sheets.flatMap(([, { tables }]) =>
    Object.entries(tables)
      .sort(byKey)
      .map(([key, table]): [typeof tables, string, Attachment] => [tables, key, table]),
  );
}

export class TabStore {
  private readonly encoded = new WeakMap<Uint8Array, string>();
  /** Null while a file is on its way into IndexedDB, or if it could not get in. */
  private readonly storedApart = new Map<Uint8Array, Ticket | null>();
  private state: TabState | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private warned = false;

  constructor(
    private readonly key: string,
    private readonly onFull: () => void,
  ) {}

  /** `lost` names the files that did not make it. */
  async restore(core: Core): Promise<(TabState & { lost: string[] }) | undefined> {
    try {
      const stored: Stored | null = JSON.parse(sessionStorage.getItem(this.key) ?? "null");
      if (!stored) return undefined;
      const workspace = fromJson(core, stored.workspace);
      const lost: string[] = [];
      for (const [place, [tables, key, table]] of tablesOf(workspace).entries()) {
        const ticket = stored.tickets[place];
        if (ticket === "") continue;
        const data = ticket ? await loadFile(ticket).catch(() => undefined) : undefined;
        if (data && ticket) {
          table.data = data;
          this.storedApart.set(data, ticket);
        } else {
          delete tables[key];
          lost.push(table.name);
        }
      }
      return { ...stored, workspace, lost };
    } catch {
      // Storage is forbidden here, or holds something else.
      return undefined;
    }
  }

  /** Writes soon, as typing changes the workspace many times a second. */
  keep(state: TabState): void {
    this.state = state;
    const files = tablesOf(state.workspace).map(([, , table]) => table.data);
    for (const [data, ticket] of this.storedApart) {
      if (files.includes(data)) continue;
      this.storedApart.delete(data);
      if (ticket) void discard(ticket);
    }
    for (const data of files.filter(
      (each) => each.length > INLINE_BYTES && canStoreFiles() && !this.storedApart.has(each),
    )) {
      this.storedApart.set(data, null);
      const stored = (ticket: Ticket) => {
        if (!this.storedApart.has(data)) return void discard(ticket);
        this.storedApart.set(data, ticket);
        this.flush();
      };
      storeFile(data).then(stored, () => this.warn());
    }
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.flush(), 400);
  }

  flush(): void {
    clearTimeout(this.timer);
    if (!this.state) return;
    // If there is no room for every file, the fields at least are kept.
    for (const room of [4 * INLINE_BYTES, 20_000]) {
      try {
        sessionStorage.setItem(this.key, this.serialise(this.state, room));
        return;
      } catch {
        this.warn();
      }
    }
  }

  private serialise(state: TabState, room: number): string {
    const isInline = (data: Uint8Array) => !this.storedApart.has(data) && data.length <= room;
    const encode = (data: Uint8Array) => {
      if (isInline(data) && !this.encoded.has(data)) this.encoded.set(data, toBase64(data));
      return isInline(data) ? (this.encoded.get(data) ?? "") : "";
    };
    const files = tablesOf(state.workspace).map(([, , table]) => table.data);
    if (files.some((data) => !isInline(data) && !this.storedApart.has(data))) this.warn();
    const tickets = files.map((data) =>
      isInline(data) ? "" : (this.storedApart.get(data) ?? null),
    );
    return JSON.stringify({
      ...state,
      workspace: toJson(state.workspace, encode),
      tickets,
    } satisfies Stored);
  }

  private warn(): void {
    if (!this.warned && this.state?.unsaved) this.onFull();
    this.warned ||= this.state?.unsaved ?? false;
  }
}
