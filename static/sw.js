// Keeps the site working offline. The page comes from the network if that answers, so a new build is picked up
// on the next visit. The other files have their content's hash in their names, and never change.
const worker = /** @type {any} */ (self);
const HOME = worker.registration.scope;
const CACHE = `binsight ${HOME}`;
const PATIENCE_MS = 4000;

/** @param {Response | undefined} page @returns {Promise<string[]>} */
async function filesOf(page) {
  const names = (await page?.clone().text())?.match(/app-[0-9a-f]+(_bg\.wasm|\.js)/g) ?? [];
  return [...new Set(names)].map((name) => HOME + name);
}

/** A page is kept only once all its files are, and the build before it stays for tabs that are still loading. */
async function refresh() {
  const [page, cache] = await Promise.all([fetch(`${HOME}index.html`, { cache: "no-cache" }), caches.open(CACHE)]);
  const [fresh, old] = await Promise.all([filesOf(page), cache.match(HOME).then(filesOf)]);
  if (!page.ok || fresh.length === 0) throw new Error("the network did not answer with this site");
  await Promise.all(fresh.map(async (file) => (await cache.match(file)) ?? cache.add(file)));
  // A copy, since a navigation refuses a response that was redirected.
  const copy = new Response(await page.blob(), { headers: page.headers });
  await cache.put(HOME, copy.clone());
  const stale = (await cache.keys()).filter(({ url }) => ![HOME, ...fresh, ...old].includes(url));
  await Promise.all(stale.map((request) => cache.delete(request)));
  return copy;
}

/** @param {Request} request @param {Promise<Response>} refreshed */
async function navigate(request, refreshed) {
  const kept = await caches.match(HOME, { cacheName: CACHE });
  const fresh = refreshed.catch(() => kept ?? fetch(request));
  return kept ? Promise.race([fresh, new Promise((resolve) => setTimeout(resolve, PATIENCE_MS, kept))]) : fresh;
}

worker.addEventListener("install", (/** @type {any} */ event) => event.waitUntil(refresh().then(() => worker.skipWaiting())));

worker.addEventListener("activate", (/** @type {any} */ event) => event.waitUntil(worker.clients.claim()));

worker.addEventListener("fetch", (/** @type {any} */ event) => {
  const address = event.request.url.split(/[?#]/)[0];
  if (event.request.mode === "navigate" && [HOME, `${HOME}index.html`].includes(address)) {
    const refreshed = refresh();
    event.waitUntil(refreshed.catch(() => undefined));
    event.respondWith(navigate(event.request, refreshed));
  } else if (address.startsWith(`${HOME}app-`)) {
    event.respondWith(caches.match(address, { cacheName: CACHE }).then((kept) => kept ?? fetch(event.request)));
  }
});
