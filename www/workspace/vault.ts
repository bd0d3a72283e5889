// Holds files that are too large for sessionStorage through a reload.
//
// IndexedDB has the room, but outlives the tab. So each file is encrypted with a key of its own,
// which only the tab's sessionStorage keeps: when the tab goes, what stays behind is noise.

import { fromBase64, toBase64 } from "../core/base64.ts";

/** What a closed tab left is deleted after this long. A tab that is still open has its files in memory. */
const KEPT_MS = 7 * 24 * 3_600_000;
const IV = new Uint8Array(12);

/** `time id key`. Each key is used once, which is what makes a fixed IV safe. */
export type Ticket = string;

export const hasVault = (): boolean => Boolean(globalThis.crypto?.subtle && globalThis.indexedDB);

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
    store.delete(IDBKeyRange.upperBound([Date.now() - KEPT_MS]));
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

export async function deposit(data: Uint8Array): Promise<Ticket> {
  const ticket = `${Date.now()} ${crypto.randomUUID()} ${toBase64(crypto.getRandomValues(new Uint8Array(32)))}`;
  const { place, key } = parse(ticket);
  const sealed = await crypto.subtle.encrypt(
    { name: "AES-GCM", iv: IV },
    await key(),
    data as BufferSource,
  );
  await withStore((store) => store.put(sealed, place));
  return ticket;
}

export async function withdraw(ticket: Ticket): Promise<Uint8Array> {
  const { place, key } = parse(ticket);
  const sealed = await withStore<ArrayBuffer>((store) => store.get(place));
  return new Uint8Array(
    await crypto.subtle.decrypt({ name: "AES-GCM", iv: IV }, await key(), sealed),
  );
}

export async function discard(ticket: Ticket): Promise<void> {
  await withStore((store) => store.delete(parse(ticket).place)).catch(() => undefined);
}
