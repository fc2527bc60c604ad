import { watchRequests } from "../support/browser.ts";
import { expect, test } from "./fixtures.ts";

test.use({ settings: { SHOWROOM_RATE_LIMITS: "off" } });

test("messages move the inbox, its counts and the title, and nothing is loaded again", async ({ user }) => {
  const [ada, bo, cy] = [await user("Ada"), await user("Bo"), await user("Cy")];
  const [withBo, withCy] = [await ada.chatWith(bo), await ada.chatWith(cy)];
  await bo.send(withBo, "First");
  await cy.send(withCy, "First");
  const [entries, requests] = [ada.page.locator(".inbox-entry"), watchRequests(ada.page, "fetch")];
  const loads = () => requests.filter((path) => path === "/_kit/load").length;
  await ada.open(withBo);
  await expect(ada.page).toHaveTitle(/^\(1\) /);

  // Connecting loads them, and a frame that comes meanwhile does so again. So it takes a quiet round.
  let round = 0;
  await expect(async () => {
    const [before, unread] = [loads(), ++round + 1];
    await cy.send(withCy, `Cy ${round}`);
    await expect(entries.first()).toContainText(new RegExp(`Cy ${round}.*${unread} unread`));
    await expect(ada.page.getByRole("link", { name: `Chat ${unread} unread` })).toBeVisible();
    await bo.send(withBo, `Bo ${round}`);
    await expect(entries.first()).toContainText(`Bo ${round}`);
    await expect.poll(async () => (await bo.api<{ seen_seq: number }>("GET", withBo.replace("chat", "conversations"))).seen_seq).toBe(2 * round);
    await expect(entries.first()).not.toContainText("unread");
    await ada.say(`Ada ${round}`);
    await expect(entries.first()).toContainText(`You: Ada ${round}`);
    await bo.post(`${withBo.replace("chat", "conversations")}/read`, { seq: 2 * round + 1 });
    await expect(ada.page.getByRole("log").locator(".bubble.own").last()).toContainText(" · Read");
    await expect(ada.page).toHaveTitle(new RegExp(`^\\(${unread}\\) `));
    expect(loads()).toBe(before);
  }).toPass({ timeout: 60_000 });

  const followed = await entries.allInnerTexts();
  await ada.open(withBo);
  await expect(entries).toHaveText(followed, { useInnerText: true });
  expect(ada.complaints).toEqual([]);
});
