// The static site's service worker. The page names its one script by that script's content, and is
// kept only together with it, so a copy can never be half old and half new.

export {};

/** The little that is used of a service worker's scope, whose types clash with those of a page. */
interface Scope {
  registration: ServiceWorkerRegistration;
  skipWaiting(): Promise<void>;
  clients: {
    claim(): Promise<void>;
    matchAll(): Promise<{ postMessage(message: unknown): void }[]>;
  };
  addEventListener(type: string, listener: (event: ScopeEvent) => void): void;
}

interface ScopeEvent {
  request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}

const scope = self as unknown as Scope;
const PAGE = new URL("index.html", scope.registration.scope).href;
const CACHE = `tarifwerk ${scope.registration.scope}`;
/** A network that is up but silent must not keep the page from loading. */
const PATIENCE_MS = 3_000;

/** Keeps an answer of the server if it is the page. */
async function keep(response: Response): Promise<boolean> {
  const text = response.ok ? await response.clone().text() : "";
  const name = /<tarifwerk-app.*<script src="([^"]+)"/s.exec(text)?.[1];
  if (!name) return false;
  const [cache, script] = [await caches.open(CACHE), new URL(name, PAGE).href];
  if (!(await cache.match(script))) await cache.add(script);
  await cache.put(PAGE, new Response(text, { headers: response.headers }));
  for (const old of await cache.keys())
    if (![PAGE, script].includes(old.url)) await cache.delete(old);
  return true;
}

/** What the server says, unless it is out of reach or out of order. If that is not the page, as when it
 * is withdrawn or behind a login, the copy goes too. */
async function fetchPage(url: string): Promise<Response> {
  const response = await fetch(url, { cache: "no-cache", redirect: "manual" });
  if (response.status >= 500 || [408, 429].includes(response.status))
    throw new Error("The server is out of order");
  if (!(await keep(response))) await caches.delete(CACHE);
  return response;
}

/** The newest page if the network has it, and otherwise the copy. */
async function newest(event: ScopeEvent): Promise<Response> {
  const fresh = fetchPage(event.request.url);
  event.waitUntil(fresh.catch(() => undefined));
  const kept = await caches.match(PAGE, { cacheName: CACHE });
  if (!kept) return fresh.catch(() => fetch(event.request));
  return Promise.race([
    fresh.catch(() => kept),
    new Promise<Response>((resolve) => setTimeout(resolve, PATIENCE_MS, kept)),
  ]);
}

scope.addEventListener("install", (event) =>
  event.waitUntil(
    fetch(PAGE, { cache: "no-cache" })
      .then(keep)
      .then(() => scope.skipWaiting()),
  ),
);

scope.addEventListener("activate", (event) => {
  const announce = async () => {
    await scope.clients.claim();
    for (const client of await scope.clients.matchAll()) client.postMessage({ build: BUILD });
  };
  event.waitUntil(announce());
});

scope.addEventListener("fetch", (event) => {
  const { origin, pathname } = new URL(event.request.url);
  if (
    event.request.mode === "navigate" &&
    [PAGE, scope.registration.scope].includes(origin + pathname)
  )
    event.respondWith(newest(event));
  else if (/\/tarifwerk-\w+\.js$/.test(pathname))
    event.respondWith(
      caches
        .match(event.request, { cacheName: CACHE, ignoreVary: true })
        .then((kept) => kept ?? fetch(event.request)),
    );
});
