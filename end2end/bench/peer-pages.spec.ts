import type { Browser } from "@playwright/test";
import { expect, test } from "../showroom/fixtures.ts";
import { nth, signIn } from "../support/accounts.ts";
import { compare } from "./figures.ts";
import { residentMemory, startPeerPages } from "./peer.ts";
import { type Load, type Paths, wrk } from "./wrk.ts";

const [RUNS, SECONDS] = [3, 3];
const LISTS = { start: "/products-display?after=", first: 100_048, step: 48 };
const PRODUCTS = { start: "/products-display/", first: 100_001, step: 1 };
/** Its name, its paths, and whether the people are signed in. */
type Work = [string, Paths, boolean];
const WORK: Work[] = [
  ["20 list pages, for a visitor", { ...LISTS, count: 20 }, false],
  ["200 product pages, for a visitor", { ...PRODUCTS, count: 200 }, false],
  ["20 list pages, signed in", { ...LISTS, count: 20 }, true],
  ["200 product pages, signed in", { ...PRODUCTS, count: 200 }, true],
  ["list pages that no cache holds", { ...LISTS, step: 1, count: 99_000 }, false],
  ["product pages that no cache holds", { ...PRODUCTS, count: 100_000 }, false],
];
const CRAWL: Work = ["the whole catalogue's lists, which share no card", { ...LISTS, count: 2080 }, false];

test.use({ settings: { SHOWROOM_RATE_LIMITS: "off" } });

/** A page's words, elements and metadata, without its origin and what only its framework needs. */
async function outline(url: string, cookie: string): Promise<{ body: string[]; tags: string[]; linkedData: unknown[] }> {
  const page = (await (await fetch(url, { headers: { cookie } })).text()).replace(/https?:\/\/127\.0\.0\.1:\d+/g, "");
  const body = (/<header [^>]*class="site-header".*<\/footer>/s.exec(page)?.[0] ?? "").replace(/<script.*?<\/script>|<!--.*?-->|<!>/gs, "");
  const found = (pattern: RegExp) => Array.from(page.matchAll(pattern), ([, part = ""]) => part);
  return {
    // A count that stops early, such as "243+", depends on which rows Postgres came to first.
    body: body.replace(/>\d+\+</g, ">N+<").replace(/<(\/?\w+)[^>]*>/g, " <$1> ").split(/\s+/),
    tags: found(/<meta ((?:property|name="description")[^>]*")/g).sort(),
    linkedData: found(/ld\+json"[^>]*>(.*?)<\/script>/gs).map((json): unknown => JSON.parse(json)),
  };
}

/** On slow 4G as Lighthouse has it, with the CPU four times slower, and nothing cached. */
async function firstVisit(browser: Browser, url: string): Promise<{ paint: number; shift: number; kilobytes: number }> {
  const page = await browser.newPage();
  const devtools = await page.context().newCDPSession(page);
  await devtools.send("Network.emulateNetworkConditions", { offline: false, latency: 562.5, downloadThroughput: 180_000, uploadThroughput: 84_375 });
  await devtools.send("Emulation.setCPUThrottlingRate", { rate: 4 });
  await page.goto(`${url}/products-display`, { waitUntil: "networkidle" });
  const figures = await page.evaluate(() => {
    const shifts = new PerformanceObserver(() => {});
    shifts.observe({ type: "layout-shift", buffered: true });
    const code = performance.getEntriesByType("resource").filter(({ name }) => /\.(js|wasm)$/.test(name)) as PerformanceResourceTiming[];
    return {
      paint: performance.getEntriesByName("first-contentful-paint")[0]?.startTime ?? NaN,
      shift: shifts.takeRecords().reduce((sum, entry) => sum + (entry as unknown as { value: number }).value, 0),
      kilobytes: code.reduce((sum, { encodedBodySize }) => sum + encodedBodySize, 0) / 1000,
    };
  });
  await page.close();
  return figures;
}

test("pages", async ({ site, browser }) => {
  site.command(["seed", "--users", "1000", "--products", "100000"]);
  await site.sql`vacuum`;
  const servers = [site.server, await startPeerPages(site)];
  const customers = (await signIn(site.sql, 1000)).filter((_, index) => index % 200 > 0).map(({ cookie }) => cookie);
  const measure = async ([what, paths, isSignedIn]: Work) => {
    const cookies = isSignedIn ? customers : [];
    const [own, peers] = await Promise.all(servers.map(({ url }) => outline(`${url}${paths.start}${paths.first}`, cookies[0] ?? "")));
    expect(own?.body).toContain(isSignedIn ? "Chat" : "Sign");
    expect(own).toEqual(peers);
    // The peer does not compress, so Showroom is spared that too, except where its cache has done it already.
    const encodings = what.endsWith("for a visitor") ? undefined : "identity";
    const loads: Load[][] = [[], []];
    for (let run = -1; run < RUNS; run++) {
      for (const [side, { url }] of servers.entries()) {
        const load = await wrk(url, paths, SECONDS, { cookies, encodings });
        expect(load.refused + load.broken).toBe(0);
        if (run >= 0) nth(loads, side).push(load);
      }
    }
    compare(`${what}, requests/s`, loads, (load) => load.perSecond);
    compare("  p99, ms", loads, (load) => load.p99);
  };
  const compareMemory = () => compare("memory after that, MiB", servers.map((server) => [server]), residentMemory);
  try {
    for (const work of WORK) await measure(work);
    compareMemory();
    await measure(CRAWL);
    compareMemory();

    const visits: Awaited<ReturnType<typeof firstVisit>>[][] = [[], []];
    for (let run = 0; run < 5; run++) {
      for (const [side, { url }] of servers.entries()) nth(visits, side).push(await firstVisit(browser, url));
    }
    compare("first contentful paint, ms", visits, (visit) => visit.paint);
    compare("layout shift", visits, (visit) => visit.shift);
    compare("wasm and JavaScript, kB", visits, (visit) => visit.kilobytes);
  } finally {
    await nth(servers, 1).stop();
  }
});
