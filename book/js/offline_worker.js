// The service worker. The build lists FILES and ON_DEMAND for it (see sitebuild/offline.py).
// The network comes first, so that a reader who is online sees a rebuilt site at once.
import { cacheNames, clientsClaim } from "workbox-core";
import { addPlugins, getCacheKeyForURL, matchPrecache, precache } from "workbox-precaching";
import { registerRoute } from "workbox-routing";
import { CacheFirst, NetworkOnly } from "workbox-strategies";

const networkTimeoutSeconds = 10;
const REST = 500; // Milliseconds.
const PATIENCE = 120_000; // From the worker's start: a browser ends an installation that takes minutes.

/** The listed file that answers an address, whatever settings or version its query holds. */
function listed({ origin, pathname }) {
  const names = [pathname, `${pathname}index.html`, `${pathname}.html`];
  return names.map((name) => origin + name).find((address) => getCacheKeyForURL(address));
}

let busyUntil = 0;
addEventListener("message", () => (busyUntil = performance.now() + REST));

async function requestWillFetch({ request }) {
  // Saving the book would make a slider stutter, so it waits for the reader's hand to rest.
  while (performance.now() < Math.min(busyUntil, PATIENCE)) await new Promise((resolve) => setTimeout(resolve, REST / 5));
  // What the page has just fetched need only be confirmed, and not fetched again.
  return new Request(request, { cache: "no-cache" });
}

addPlugins([{ requestWillFetch }]);
precache(self.FILES);

const orKeptCopy = { handlerDidError: ({ request }) => matchPrecache(listed(new URL(request.url))) };
registerRoute(({ url }) => Boolean(listed(url)), new NetworkOnly({ networkTimeoutSeconds, plugins: [orKeptCopy] }));

// Each of these has a digest in its name, and is kept once it has been used.
const onDemand = new Set(self.ON_DEMAND.map((path) => new URL(path, location).href));
registerRoute(({ url }) => onDemand.has(url.href), new CacheFirst());

async function forgetRetired() {
  const cache = await caches.open(cacheNames.runtime);
  for (const request of await cache.keys()) if (!onDemand.has(request.url)) await cache.delete(request);
}

addEventListener("activate", (event) => event.waitUntil(forgetRetired()));
self.skipWaiting();
clientsClaim();
