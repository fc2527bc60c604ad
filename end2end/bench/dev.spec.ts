import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect as quickly, test } from "@playwright/test";
import { hydrated } from "../support/browser.ts";
import { ServerProcess } from "../support/process.ts";
import { report, timed } from "./figures.ts";

const RUNS = 5;
const expect = quickly.configure({ timeout: 120_000 });

/** The edits are made in a copy, so the checkout stays as it is. */
function copyOfProject(): string {
  const [project, copy] = [join(import.meta.dirname, "../.."), mkdtempSync(join(tmpdir(), "showroom-dev-"))];
  const files = execFileSync("git", ["ls-files", "-z"], { cwd: project, encoding: "utf8" }).split("\0");
  for (const file of files.filter(Boolean)) cpSync(join(project, file), join(copy, file));
  return copy;
}

test("the edit loop", async ({ page }) => {
  const copy = copyOfProject();
  const routes = join(copy, "app/src/routes");
  const edit = (file: string, from: RegExp, to: string): void => writeFileSync(file, readFileSync(file, "utf8").replace(from, to));
  const env = { ...process.env, SHOWROOM_ADDR: "127.0.0.1:3000", SHOWROOM_DATA_DIR: join(copy, "target/data") };
  const dev = await ServerProcess.start("scripts/dev", [], { cwd: copy, env });
  const shows = (text: string) => page.waitForFunction((text) => document.body.innerText.includes(text), text, { timeout: 120_000, polling: 20 });
  const serves = (path: string, text: string) =>
    expect.poll(() => fetch(dev.url + path).then((response) => response.text(), String)).toContain(text);
  try {
    await page.goto(`${dev.url}/about`);
    const times: Record<"text" | "Rust" | "CSS", number[]> = { text: [], Rust: [], CSS: [] };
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
      edit(join(copy, "style/components/layout.css"), /(?<=\.prose \{\s+max-width: )[^;]+/, `${500 + run}px`);
      const restyled = (width: string): boolean => getComputedStyle(document.querySelector(".prose") ?? document.body).maxWidth === width;
      times.CSS.push(await timed(() => page.waitForFunction(restyled, `${500 + run}px`, { polling: 20 })));
      expect(dev.output.split("is ready at")).toHaveLength(starts);
    }
    for (const [what, figures] of Object.entries(times)) report(`from saving ${what} to seeing it`, figures);

    const view = (text: string): string => `pub fn view() -> &'static str {\n    "${text}"\n}\n`;
    mkdirSync(join(routes, "fresh/deep/inside"), { recursive: true });
    writeFileSync(join(routes, "fresh/deep/inside/+page.rs"), view("Added"));
    await serves("/fresh/deep/inside", "Added");
    writeFileSync(join(routes, "fresh/deep/inside/+page.rs"), view("Edited"));
    await serves("/fresh/deep/inside", "Edited");
    renameSync(join(routes, "fresh"), join(routes, "renamed"));
    await serves("/renamed/deep/inside", "Edited");
    rmSync(join(routes, "renamed"), { recursive: true });
    await serves("/renamed/deep/inside", "Page not found");
    console.log("a route was added, edited, renamed and deleted with no restart");
  } catch (failure) {
    console.log(dev.output.slice(-3000));
    throw failure;
  } finally {
    await dev.stop("SIGINT");
    rmSync(copy, { recursive: true, force: true, maxRetries: 10 });
  }
});
