// The static site's service worker. The site is one page, so there is one thing to keep, and a
// deployment can never be half old and half new.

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

async function fetchPage(): Promise<Response> {
  const response = await fetch(PAGE, { cache: "no-cache" });
  // Neither an error page nor a proxy's login page may replace the copy.
  if (!response.ok || !(await response.clone().text()).includes("<tarifwerk-app"))
    throw new Error("That is not the page");
  // A copy, as a redirected response cannot answer a navigation.
  const page = new Response(await response.blob(), { headers: response.headers });
  await (await caches.open(CACHE)).put(PAGE, page.clone());
  return page;
}

/** The newest page if the network has it, and otherwise the copy. */
async function newest(event: ScopeEvent): Promise<Response> {
  const fresh = fetchPage();
  event.waitUntil(fresh.catch(() => undefined));
  const kept = await caches.match(PAGE, { cacheName: CACHE });
  if (!kept) return fresh.catch(() => fetch(event.request));
  return Promise.race([
    fresh.catch(() => kept),
    new Promise<Response>((resolve) => setTimeout(resolve, PATIENCE_MS, kept)),
  ]);
}

scope.addEventListener("install", (event) =>
  event.waitUntil(fetchPage().then(() => scope.skipWaiting())),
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
});
