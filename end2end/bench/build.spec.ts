import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { test } from "@playwright/test";
import { hydrated } from "../support/browser.ts";
import { Checkout } from "../support/checkout.ts";
import { ServerProcess } from "../support/process.ts";
import { timed } from "./figures.ts";

const inWords = (milliseconds: number): string => `${Math.floor(milliseconds / 60_000)} min ${Math.floor(milliseconds / 1000) % 60} s`;

/** Times `work` on a new copy of the project, with nothing compiled. The crates' sources are there already. */
async function fromCold(work: (options: Awaited<ReturnType<Checkout["options"]>>) => Promise<unknown>): Promise<number> {
  const checkout = new Checkout();
  try {
    const options = await checkout.options({ SHOWROOM_CACHE_DIR: join(checkout.folder, "cache"), CARGO_TARGET_DIR: undefined });
    execFileSync("cargo", ["fetch", "--locked", "--quiet"], options);
    return await timed(() => work(options));
  } finally {
    checkout.remove();
  }
}

test("the first page, beside the tuned build", async ({ page }) => {
  test.setTimeout(90 * 60_000);
  const quick = await fromCold(async (options) => {
    const server = await ServerProcess.start("scripts/run", [], options);
    await page.goto(server.url).then(() => hydrated(page)).finally(() => server.stop());
  });
  console.log(`from scripts/run to a hydrated page: ${inWords(quick)}`);
  const tuned = await fromCold((options) => Promise.resolve(execFileSync("scripts/build", { ...options, stdio: "pipe" })));
  console.log(`scripts/build: ${inWords(tuned)}; the first page takes ${(quick / tuned).toFixed(2)} of that`);
});
