import { type Page, expect } from "@playwright/test";

export async function hydrated(page: Page): Promise<void> {
  await expect(page.locator("html[data-hydrated]")).toBeAttached();
}

/** Only says that the wasm took some seconds to start. That these preloads are used has a test in languages.spec.ts. */
const SLOW_START = /^The resource \S+\/messages\/\S+ was preloaded using link preload but not used within a few seconds/;

/** Collects a page's errors and warnings, hydration's included. */
export function watchConsole(page: Page): string[] {
  const complaints: string[] = [];
  page.on("console", (message) => {
    if (["error", "warning"].includes(message.type()) && !SLOW_START.test(message.text())) complaints.push(message.text().slice(0, 300));
  });
  page.on("pageerror", (error) => complaints.push(error.message));
  return complaints;
}

/** Collects the paths of a page's later requests of the given kinds. */
export function watchRequests(page: Page, ...kinds: string[]): string[] {
  const paths: string[] = [];
  page.on("request", (request) => {
    const { pathname } = new URL(request.url());
    if (kinds.includes(request.resourceType()) && !pathname.startsWith("/pkg/")) paths.push(pathname);
  });
  return paths;
}

/** Holds back the matching requests until the returned function is called. */
export async function holdBack(page: Page, url: string | RegExp): Promise<() => void> {
  let release = (): void => {};
  const released = new Promise<void>((resolve) => (release = resolve));
  await page.route(url, async (route) => {
    await released;
    await route.continue();
  });
  return release;
}
