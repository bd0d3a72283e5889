// Keeps the workspace for as long as the tab lives, so that a reload loses nothing.

import { toBase64 } from "../core/base64.ts";
import type { Core } from "../core/instance.ts";
import type { Attachment, Workspace } from "../core/types.ts";
import { sheetsOf } from "../shared/workspace/worksheet.ts";
import { canStoreFiles, discard, loadFile, storeFile, sweep, type Ticket } from "./large-files.ts";
import { fromJson, toJson } from "./saved-file.ts";

/** sessionStorage holds about five million characters, which a host page needs too. */
const INLINE_BYTES = 200_000;
const ROOM_CHARACTERS = 1_500_000;
const MOST_KEYS = 20;

export const KEY_PREFIX = "tarifwerk ";
/** The keys of the elements on this page. */
const inUse = new Set<string>();

const ownKeys = (): string[] =>
  Object.keys(sessionStorage).filter((key) => key.startsWith(KEY_PREFIX));

/** Drops the work of other pages, the oldest first, until it leaves room for so many characters. */
function makeRoom(characters: number): void {
  const kept = ownKeys()
    .filter((key) => !inUse.has(key))
    .map((key) => [key, sessionStorage.getItem(key) ?? ""] as const);
  const time = (text: string) => Number(/^\{"time":(\d+)/.exec(text)?.[1] ?? 0);
  let used = characters;
  for (const [place, [key, text]] of kept.sort((a, b) => time(b[1]) - time(a[1])).entries()) {
    used += text.length;
    if (used > ROOM_CHARACTERS || place >= MOST_KEYS) sessionStorage.removeItem(key);
  }
}

export interface TabState {
  workspace: Workspace;
  unsaved: boolean;
  theme?: string;
  /** The fragment that the workspace came from or was written to. */
  link: string;
}

interface Stored extends Omit<TabState, "workspace"> {
  time: number;
  workspace: string;
  /** For each table in order: its ticket, "" if it is in the workspace, or null if it had no room. */
  tickets: (Ticket | null)[];
}

function tablesOf(
  workspace: Workspace,
): [tables: Record<string, Attachment>, key: string, table: Attachment][] {
  const byKey = ([a]: [string, unknown], [b]: [string, unknown]) => (a < b ? -1 : 1);
  return sheetsOf(workspace).flatMap(([, { tables }]) =>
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
  ) {
    inUse.add(key);
  }

  /** Writes what is left to write, and lets other pages have its room. */
  close(): void {
    this.flush();
    inUse.delete(this.key);
  }

  /** Removes all that any element has kept in this tab, and every file that no other tab holds. */
  async forget(): Promise<void> {
    const tickets = [...this.storedApart.values()];
    this.storedApart.clear();
    this.state = undefined;
    try {
      for (const key of ownKeys()) sessionStorage.removeItem(key);
    } catch {
      // Storage is forbidden here, so nothing was kept.
    }
    await Promise.all(tickets.map((ticket) => ticket && discard(ticket)));
    await sweep();
  }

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
        // One file may fill several tables.
        const [known] = [...this.storedApart].find(([, own]) => own === ticket) ?? [];
        const data = known ?? (ticket ? await loadFile(ticket).catch(() => undefined) : undefined);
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
    for (const data of [...new Set(files)].filter(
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
    inUse.add(this.key);
    for (const room of [3_000_000, 20_000]) {
      try {
        const text = this.serialise(this.state, room);
        makeRoom(text.length);
        sessionStorage.setItem(this.key, text);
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
      time: Date.now(),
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
