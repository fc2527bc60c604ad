import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import type { Page } from "@playwright/test";
import { type Installation, PASSWORD, type Person, expect, test } from "../showroom/fixtures.ts";
import { quantile } from "./figures.ts";

const LIGHTHOUSE = fileURLToPath(new URL("../../bench/lighthouse/node_modules/.bin/lighthouse", import.meta.url));
const RUNS = 3;
const PAGES = { home: "/", list: "/products-display", product: "/products-display/1" };
const LEAST_SCORES = { performance: 95, accessibility: 100, "best-practices": 100, seo: 100 };
/** Their numbers put them before the samples, and so on the first screen. */
const PHOTOGRAPHED = ["Brass lantern", "Wool rug", "Oak stool", "Linen curtain", "Stoneware vase", "Copper kettle"];

/** The parts of Lighthouse's report that are read here. Its own types are installed only with it. */
interface Report {
  runWarnings: string[];
  categories: Record<string, { score: number | null; auditRefs: { id: string; weight: number }[] }>;
  audits: Record<string, { score: number | null; numericValue?: number; errorMessage?: string; details?: { items?: unknown } }>;
}

/** A JPEG with detail at every scale, so that it compresses as badly as a photograph. */
async function photograph(page: Page, seed: number): Promise<Buffer> {
  const url = await page.evaluate((state) => {
    const random = () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
    const surface = (width: number) => Object.assign(document.createElement("canvas"), { width, height: width * 0.75 }).getContext("2d")!;
    const whole = surface(2048);
    for (let width = 4; width <= 2048; width *= 2) {
      const layer = surface(width);
      const noise = layer.createImageData(width, layer.canvas.height);
      for (let at = 0; at < noise.data.length; at += 4) {
        const light = random() * 255;
        noise.data.set(width <= 16 ? [light, random() * 255, random() * 255, 255] : [light, light, light, 255], at);
      }
      layer.putImageData(noise, 0, 0);
      whole.globalAlpha = width === 4 ? 1 : 0.12;
      whole.drawImage(layer.canvas, 0, 0, whole.canvas.width, whole.canvas.height);
    }
    return whole.canvas.toDataURL("image/jpeg", 0.9);
  }, seed);
  return Buffer.from(url.slice(url.indexOf(",") + 1), "base64");
}

async function setUpShop(site: Installation, admin: Person): Promise<void> {
  await admin.open(/admin at (\S+)/.exec(site.server.output)?.[1] ?? "");
  await admin.fill({ Name: "Shop Admin", Email: "admin@example.com", Password: PASSWORD, "Repeat password": PASSWORD });
  await admin.page.getByLabel("Add sample products").check();
  await admin.press("Create admin");
  await expect(admin.page.getByRole("banner")).toContainText("Shop Admin");

  const { request } = admin.page;
  for (const [index, name] of PHOTOGRAPHED.entries()) {
    const number = index + 1;
    await admin.post("/products", { number: `${number}`, name, category: "Home", price: `${number}9.00`, stock: 5, details: "Made by hand, to last." });
    for (let view = 0; view < (number === 1 ? 3 : 1); view++) {
      await expect(await request.post(`/api/v1/products/${number}/pictures`, { data: await photograph(admin.page, 10 * number + view) })).toBeOK();
    }
  }
  const banner = { name: "shop.jpg", mimeType: "image/jpeg", buffer: await photograph(admin.page, 1) };
  await expect(await request.post("/admin/site?/set_banner", { multipart: { banner } })).toBeOK();
  const footer = { address: "1 Quay Street\nLeeds", phone: "0113 496 0000", email: "shop@example.com", opening_hours: "Monday to Friday" };
  await expect(await request.post("/admin/site?/footer", { form: footer })).toBeOK();
  await admin.page.close();
}

/** With the default mobile profile, in a new browser that can look up no host. */
async function audit(url: string, chromium: string): Promise<Report> {
  const browserFlags = '--headless --no-sandbox --no-proxy-server --host-resolver-rules="MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"';
  const flags = ["--quiet", "--output=json", "--no-enable-error-reporting", "--disable-full-page-screenshot", `--chrome-flags=${browserFlags}`];
  const { stdout } = await promisify(execFile)(LIGHTHOUSE, [url, ...flags], { env: { ...process.env, CHROME_PATH: chromium }, maxBuffer: 2 ** 26 });
  return JSON.parse(stdout) as Report;
}

/** Those of a category that fail in any run, each with what it found. */
function failingAudits(reports: Report[], category: string): Map<string, unknown> {
  const failing = new Map<string, unknown>();
  for (const { categories, audits } of reports) {
    for (const { id, weight } of categories[category]?.auditRefs ?? []) {
      const { score, errorMessage, details } = audits[id] ?? {};
      // Lighthouse passes a metric from 0.9, and its hints on performance do not count towards the score.
      if (errorMessage || ((score ?? 1) < 0.9 && (weight > 0 || category !== "performance"))) failing.set(id, errorMessage ?? details?.items);
    }
  }
  return failing;
}

test("Lighthouse", async ({ site, visitor, launchOptions, playwright }) => {
  await setUpShop(site, await visitor());
  for (const [name, path] of Object.entries(PAGES)) {
    expect(await (await fetch(site.url + path)).text()).toContain(name === "home" ? 'src="/banner/' : 'src="/api/v1/pictures/');
    const reports: Report[] = [];
    for (let run = 0; run < RUNS; run++) reports.push(await audit(site.url + path, launchOptions.executablePath ?? playwright.chromium.executablePath()));

    const median = (figureOf: (report: Report) => number) => quantile(reports.map(figureOf), 0.5);
    const score = (category: string) => median(({ categories }) => Math.round(100 * (categories[category]?.score ?? 0)));
    const metric = (id: string, decimals = 0) => median(({ audits }) => audits[id]?.numericValue ?? NaN).toFixed(decimals);
    const scores = Object.keys(LEAST_SCORES).map((category) => `${category} ${score(category)}`);
    const metrics = `LCP ${metric("largest-contentful-paint")} ms, TBT ${metric("total-blocking-time")} ms, CLS ${metric("cumulative-layout-shift", 3)}`;
    console.log(`${name}: ${scores.join(", ")}; ${metrics} (medians of ${RUNS} runs)`);
    for (const warning of new Set(reports.flatMap(({ runWarnings }) => runWarnings))) console.log(`  warning: ${warning}`);
    for (const [category, least] of Object.entries(LEAST_SCORES)) {
      for (const [id, found] of failingAudits(reports, category)) console.log(`  ${category} fails ${id}`, found ? JSON.stringify(found) : "");
      expect.soft(score(category), `${category} of the ${name} page`).toBeGreaterThanOrEqual(least);
    }
  }
});
