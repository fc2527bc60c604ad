import { type Page, test as base, expect } from "@playwright/test";
import { hydrated } from "../support/browser.ts";
import { ServerProcess, required } from "../support/process.ts";

export const test = base.extend<object, { example: ServerProcess }>({
  example: [
    async ({}, use) => {
      const example = await ServerProcess.start(required("KIT_EXAMPLE_BINARY"), [required("KIT_EXAMPLE_SITE")]);
      await use(example);
      await example.stop();
    },
    { scope: "worker" },
  ],
  baseURL: async ({ example }, use) => use(example.url),
});

export async function open(page: Page, path: string): Promise<void> {
  await page.goto(path);
  await hydrated(page);
}

/** Starts a navigation with `goto`. */
export async function depart(page: Page, path: string): Promise<void> {
  await page.getByLabel("Destination").fill(path);
  await press(page, "Go");
}

/** Navigates with `goto`, and waits until the page is there. */
export async function navigate(page: Page, path: string): Promise<void> {
  await depart(page, path);
  await expect(page.locator("#navigating")).toBeEmpty();
}

export async function press(page: Page, name: string): Promise<void> {
  await page.getByRole("button", { name, exact: true }).click();
}

export async function nameVisitor(page: Page, url: string, value: string): Promise<void> {
  await page.context().addCookies([{ name: "name", value, url }]);
}

/** Brings a page up. Gives the response's status, where there is a response. */
type Reach = (page: Page, path: string) => Promise<number | undefined>;

/** Declares the tests for each way of reaching a page, which must all show the same. */
export function howeverReached(declare: (reach: Reach) => void): void {
  test.describe("on a first load without JavaScript", () => {
    test.use({ javaScriptEnabled: false });
    declare(async (page, path) => (await page.goto(path))?.status());
  });
  test.describe("on a first load", () => {
    declare(async (page, path) => {
      const response = await page.goto(path);
      if ((await response?.text())?.includes("boot.js")) await hydrated(page);
      return response?.status();
    });
  });
  test.describe("on a navigation", () => {
    declare(async (page, path) => {
      await open(page, "/");
      await depart(page, path);
      return undefined;
    });
  });
}

export { expect };
