import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { test } from "@playwright/test";
import { hydrated } from "../support/browser.ts";
import { Checkout } from "../support/checkout.ts";
import { ServerProcess } from "../support/process.ts";
import { timed } from "./figures.ts";

const inWords = (milliseconds: number): string => `${Math.floor(milliseconds / 60_000)} min ${Math.floor(milliseconds / 1000) % 60} s`;

test("the first page, beside the tuned build", async ({ page }) => {
  test.setTimeout(90 * 60_000);
  const checkout = new Checkout();
  try {
    // Nothing is compiled, and the two builds share nothing that is. Only the crates' sources are there already.
    const options = await checkout.options({ SHOWROOM_CACHE_DIR: join(checkout.folder, "cache"), CARGO_TARGET_DIR: undefined });
    execFileSync("cargo", ["fetch", "--locked", "--quiet"], options);
    let server: ServerProcess | undefined;
    const quick = await timed(async () => {
      server = await ServerProcess.start("scripts/run", [], options);
      await page.goto(server.url);
      await hydrated(page);
    }).finally(() => server?.stop());
    console.log(`from scripts/run to a hydrated page: ${inWords(quick)}`);
    const tuned = await timed(() => Promise.resolve(execFileSync("scripts/build", { ...options, stdio: "pipe" })));
    console.log(`scripts/build: ${inWords(tuned)}; the first page takes ${(quick / tuned).toFixed(2)} of that`);
  } finally {
    checkout.remove();
  }
});
