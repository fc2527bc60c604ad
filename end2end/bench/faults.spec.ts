import { faultRun } from "../cluster/fault-run.ts";
import { onEachBus, test } from "../cluster/fixtures.ts";
import { call, nth, signIn } from "../support/accounts.ts";
import { report, timed } from "./figures.ts";

onEachBus(() => {
  test("200 clients, and three rounds of faults", async ({ cluster }) => {
    const { stored, witnesses, connections } = await faultRun(cluster, 200, 3);
    const frames = witnesses.reduce((sum, { heard }) => sum + heard.length, 0);
    console.log(`${cluster.bus}: ${stored.length} messages, ${frames} live frames, ${connections} connections; the checker found nothing`);
  });
});

test("how soon another node's visitors see a change", async ({ site, cluster }) => {
  site.command(["seed", "--users", "1", "--products", "1"]);
  await site.sql`update users set role = 'editor'`;
  const editor = nth(await signIn(site.sql, 1), 0);
  const shows = async (name: string) => (await (await fetch(`${nth(cluster.nodes, 1).url}/products-display`)).text()).includes(name);
  const changes: Record<string, (name: string) => Promise<unknown>> = {
    "with the bus": (name) => call(nth(cluster.nodes, 0).url, editor, "PATCH", "/products/100001", { name }),
    "with no word from the bus": (name) => site.sql`with renamed as (update products set name = ${name}) update catalogue_revisions set published = published + 1`,
  };
  for (const [what, change] of Object.entries(changes)) {
    const times: number[] = [];
    for (let run = 10; run < 30; run++) {
      const name = `Changed ${what} ${run}`;
      await change(name);
      times.push(
        await timed(async () => {
          while (!(await shows(name)));
        }),
      );
    }
    report(what, times);
  }
});
