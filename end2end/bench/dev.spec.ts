import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect as quickly, test } from "@playwright/test";
import { hydrated } from "../support/browser.ts";
import { Checkout } from "../support/checkout.ts";
import { ServerProcess } from "../support/process.ts";
import { report, timed } from "./figures.ts";

const RUNS = 5;
const expect = quickly.configure({ timeout: 120_000 });

test("the edit loop", async ({ page }) => {
  const checkout = new Checkout();
  const { folder, routes } = checkout;
  const edit = (file: string, from: RegExp, to: string): void => writeFileSync(file, readFileSync(file, "utf8").replace(from, to));
  const dev = await ServerProcess.start("scripts/dev", [], await checkout.options());
  const shows = (text: string) => page.waitForFunction((text) => document.body.innerText.includes(text), text, { timeout: 120_000, polling: 20 });
  const serves = (path: string, text: string) =>
    expect.poll(() => fetch(dev.url + path).then((response) => response.text(), String), { intervals: [100] }).toContain(text);
  try {
    await page.goto(`${dev.url}/about`);
    const times: Record<"text" | "Rust" | "CSS" | "a new route", number[]> = { text: [], Rust: [], CSS: [], "a new route": [] };
    for (let run = 0; run < RUNS; run++) {
      await hydrated(page);
      const rebuilt = page.waitForEvent("load", { timeout: 120_000 });
      edit(join(routes, "about/+page.rs"), /"Looking for [^"]*"/, `"Looking for text ${run}?"`);
      times.text.push(await timed(() => shows(`Looking for text ${run}?`)));
      await rebuilt;

      await hydrated(page);
      edit(join(routes, "about/+page.rs"), /<Heading text=.*\/>/, `<Heading text=format!("About {}", 100 + ${run}) />`);
      times.Rust.push(await timed(() => shows(`About ${100 + run}`)));

      await hydrated(page);
      const starts = dev.output.split("is ready at").length;
      edit(join(folder, "style/components/layout.css"), /(?<=\.prose \{\s+max-width: )[^;]+/, `${500 + run}px`);
      const restyled = (width: string): boolean => getComputedStyle(document.querySelector(".prose") ?? document.body).maxWidth === width;
      times.CSS.push(await timed(() => page.waitForFunction(restyled, `${500 + run}px`, { polling: 20 })));
      expect(dev.output.split("is ready at")).toHaveLength(starts);
    }
    for (let run = 0; run < RUNS; run++) {
      mkdirSync(join(routes, `added-${run}`));
      writeFileSync(join(routes, `added-${run}/+page.rs`), `pub fn view() -> &'static str {\n    "Added"\n}\n`);
      times["a new route"].push(await timed(() => serves(`/added-${run}`, "Added")));
    }
    for (const [what, figures] of Object.entries(times)) report(`from saving ${what} to seeing it`, figures);
  } catch (failure) {
    console.log(dev.output.slice(-3000));
    throw failure;
  } finally {
    await dev.stop("SIGINT");
    checkout.remove();
  }
});
