// Holds files that are too large for sessionStorage through a reload.
//
// IndexedDB has the room, but outlives the tab. So each file is encrypted with a key of its own,
// which only the tab's sessionStorage keeps: once that is gone, what stays behind is noise.
// A duplicated tab shares its files, so each open tab holds a lock on those that it needs.

import { fromBase64, toBase64 } from "../core/base64.ts";

/** What no open tab holds is deleted after this long. */
const KEPT_MS = 7 * 24 * 3_600_000;
/** A file is sealed in parts of this size, so that the page neither stalls nor holds it thrice. */
const PART_BYTES = 2 ** 21;

/** Each key seals one file only, which makes a part's number a safe IV. */
const cipher = (part: number): AesGcmParams => ({
  name: "AES-GCM",
  iv: Uint32Array.of(part, 0, 0),
});

/** `time id key`. */
export type Ticket = string;

export const canStoreFiles = (): boolean =>
  Boolean(globalThis.crypto?.subtle && globalThis.indexedDB);

async function withStore<T>(use: (store: IDBObjectStore) => IDBRequest<T>): Promise<T> {
  const database = await new Promise<IDBDatabase>((resolve, reject) => {
    const request = indexedDB.open("tarifwerk");
    request.onupgradeneeded = () => request.result.createObjectStore("files");
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
  return new Promise<T>((resolve, reject) => {
    const transaction = database.transaction("files", "readwrite");
    const store = transaction.objectStore("files");

    const request = use(store);
    transaction.oncomplete = () => resolve(request.result);
    transaction.onabort = () => reject(transaction.error);
  }).finally(() => database.close());
}

function parse(ticket: Ticket): { place: IDBValidKey; key: () => Promise<CryptoKey> } {
  const [time, id = "", key = ""] = ticket.split(" ");
  return {
    place: [Number(time), id],
    key: () =>
      crypto.subtle.importKey("raw", fromBase64(key), "AES-GCM", false, ["encrypt", "decrypt"]),
  };
}

const lockOf = (place: IDBValidKey): string => `tarifwerk ${String(place)}`;
/** For each ticket that this page holds, what lets go of it. */
const held = new Map<Ticket, () => Promise<unknown>>();

function hold(ticket: Ticket): Promise<unknown> {
  return new Promise((granted) => {
    const keep = () =>
      new Promise<void>((release) => {
        held.set(ticket, () => {
          release();
          return request;
        });
        granted(undefined);
      });
    const request: Promise<unknown> = Promise.resolve()
      .then(() => navigator.locks.request(lockOf(parse(ticket).place), { mode: "shared" }, keep))
      .catch(granted);
  });
}

/** Deletes a file unless some tab holds it. Where there are no locks, it stays. */
async function deleteIfFree(place: IDBValidKey): Promise<void> {
  await navigator.locks.request(
    lockOf(place),
    { ifAvailable: true },
    (lock) => lock && withStore((store) => store.delete(place)),
  );
}

/** Deletes the files that were stored before a time, and that no open tab holds. */
export async function sweep(before = Number.POSITIVE_INFINITY): Promise<void> {
  try {
    for (const place of await withStore((store) =>
      store.getAllKeys(IDBKeyRange.upperBound([before])),
    ))
      await deleteIfFree(place);
  } catch {
    // Storage is forbidden here, so there is nothing to delete.
  }
}

export async function storeFile(data: Uint8Array): Promise<Ticket> {
  const ticket = `${Date.now()} ${crypto.randomUUID()} ${toBase64(crypto.getRandomValues(new Uint8Array(32)))}`;
  const { place, key } = parse(ticket);
  const [secret, parts] = [await key(), [] as Blob[]];
  for (let at = 0; at < data.length; at += PART_BYTES) {
    const part = data.subarray(at, at + PART_BYTES) as BufferSource;
    parts.push(new Blob([await crypto.subtle.encrypt(cipher(parts.length), secret, part)]));
  }
  await hold(ticket);
  await sweep(Date.now() - KEPT_MS);
  await withStore((store) => store.put(parts, place));
  return ticket;
}

export async function loadFile(ticket: Ticket): Promise<Uint8Array> {
  await hold(ticket);
  const { place, key } = parse(ticket);
  const [secret, parts] = [await key(), await withStore<Blob[]>((store) => store.get(place))];
  const open = async (part: Blob, number: number) =>
    crypto.subtle.decrypt(cipher(number), secret, await part.arrayBuffer());
  return new Uint8Array(await new Blob(await Promise.all(parts.map(open))).arrayBuffer());
}

export async function discard(ticket: Ticket): Promise<void> {
  await held.get(ticket)?.();
  held.delete(ticket);
  await deleteIfFree(parse(ticket).place).catch(() => undefined);
}
