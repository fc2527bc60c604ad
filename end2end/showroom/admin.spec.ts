import { readFileSync } from "node:fs";
import { turnOnTwoStep } from "../release/inhabit.ts";
import { PASSWORD, eitherWay, expect, test } from "./fixtures.ts";

eitherWay(() => {
  test("someone is hired into a new role and dismissed, and the log knows who did what", async ({ user, visitor, mailbox, javaScriptEnabled }) => {
    const [admin, hire] = [await user("Owner", "admin"), await visitor()];
    await admin.open("/");
    await admin.follow("Admin");
    await admin.follow("Roles");
    await admin.fill({ Name: "Copywriter" });
    for (const label of ["Chat", "Create, edit and delete products"]) await admin.page.getByLabel(label, { exact: true }).check();
    await admin.press("Create role");
    await expect(admin.page.getByRole("link", { name: "Edit copywriter" })).toBeVisible();
    await admin.follow("People");
    await admin.fill({ Email: "hire@example.com" });
    await admin.page.getByLabel("Role", { exact: true }).selectOption("copywriter");
    await admin.press("Send invitation");

    await hire.open(await mailbox.takeLink("hire@example.com", /invited/));
    await hire.fill({ Name: "New Hire", Password: PASSWORD, "Repeat password": PASSWORD });
    await hire.press("Create account");
    await hire.follow("Maintain");
    await hire.fill({ Number: "1", Name: "Lamp" });
    await hire.page.getByLabel("Status").selectOption("draft");
    await hire.press("Add product");
    await expect(hire.page.getByRole("row", { name: "1 Lamp Draft" })).toBeVisible();
    expect((await hire.page.request.patch("/api/v1/products/1", { data: { status: "published" } })).status()).toBe(403);

    await admin.open("/admin/roles/copywriter");
    await admin.page.getByLabel("Publish and withdraw products").check();
    await admin.press("Save changes");
    await admin.follow("People");
    await expect(await hire.page.request.patch("/api/v1/products/1", { data: { status: "published" } })).toBeOK();

    await admin.follow("New Hire");
    await admin.page.getByLabel("Role", { exact: true }).selectOption("viewer");
    await admin.press("Change role");
    await expect(admin.page.getByRole("status")).toHaveText("The role is changed.");
    await hire.catchUp();
    await expect(hire.page.getByRole("heading", { level: 1 })).toHaveText("You do not have access to this");

    await admin.page.getByLabel("For how long").selectOption("ban");
    await admin.press("Suspend");
    await expect(admin.page.getByText("Banned")).toBeVisible();
    await hire.catchUp();
    await hire.logIn("hire@example.com");
    await expect(hire.page.getByRole("main")).toContainText("This account is suspended.");
    await admin.press("Reinstate");
    await expect(admin.page.getByText("Banned")).toBeHidden();

    await admin.follow("Audit log");
    await admin.fill({ Words: "hire@" });
    await admin.page.getByLabel("Kind").selectOption("user.role");
    await admin.press("Filter");
    await expect(admin.page.locator(".rows li")).toHaveText([/hire@example.com from copywriter to viewer\s*By owner@example.com from 127.0.0.1/]);
    const [download] = await Promise.all([admin.page.waitForEvent("download"), admin.follow("Export as CSV")]);
    expect(readFileSync(await download.path(), "utf8").trim().split("\r\n")).toEqual([expect.stringContaining("actor"), expect.stringContaining("user.role")]);
    if (javaScriptEnabled) expect(admin.complaints).toEqual([]);
  });

  test("a service account gets a token, and loses it when it is deleted", async ({ user, visitor }) => {
    const [admin, program] = [await user("Owner", "admin"), await visitor()];
    await admin.open("/admin/tokens");
    await admin.fill({ Name: "Stock sync" });
    await admin.page.getByLabel("Role", { exact: true }).selectOption("editor");
    await admin.press("Add service account");
    await admin.fill({ "What it is for": "Nightly" });
    await admin.page.getByLabel("Read, create, change and delete products").check();
    await admin.press("Create token");
    const headers = { authorization: `Bearer ${await admin.page.locator(".secret").innerText()}` };
    const add = async (number: string) => (await program.page.request.post("/api/v1/products", { headers, data: { number, name: "Lamp" } })).status();
    expect(await add("1")).toBe(201);
    await admin.page.getByText("Delete", { exact: true }).click();
    await admin.press("Yes, delete it");
    await expect(admin.page.getByRole("main")).toContainText("There are no tokens.");
    expect(await add("2")).toBe(401);
  });
});

test("email waits while the SMTP server is down, says so, and goes out when it is back", async ({ user, mailbox }) => {
  const admin = await user("Owner", "admin");
  await mailbox.stop();
  for (const email of ["gone@example.com", "hire@example.com"]) {
    await admin.page.request.post("/admin/people?/invite", { form: { email, role: "editor" } });
  }
  const adminPage = async (): Promise<string> => (await admin.page.request.get("/admin/people")).text();
  await expect.poll(adminPage).toContain("Emails waiting to be tried again: 2");
  await mailbox.start();
  await expect(await admin.page.request.get(await mailbox.takeLink("hire@example.com", /invited/))).toBeOK();
  // The one to a mailbox that does not exist is not tried for ever.
  await expect.poll(adminPage, { timeout: 40_000 }).not.toContain("Emails waiting");
  expect(mailbox.received).toEqual([]);
});

test.describe("with no SMTP server", () => {
  test.use({ settings: { SHOWROOM_SMTP_URL: "" } });

  test("email goes to the log, and the admin pages say so", async ({ user, site }) => {
    const admin = await user("Owner", "admin");
    await admin.open("/admin/people");
    await expect(admin.page.getByRole("main")).toContainText("Email is written to the server's log");
    await admin.fill({ Email: "hire@example.com" });
    await admin.press("Send invitation");
    await expect.poll(() => site.server.output).toContain(`${site.url}/invitation?token=`);
    await admin.press("Withdraw hire@example.com");
    await expect(admin.page.getByRole("button", { name: "Withdraw" })).toBeHidden();
    expect((await admin.page.request.get(/\S+invitation\S+/.exec(site.server.output)?.[0] ?? "")).status()).toBe(404);
  });
});

eitherWay(() => {
  test("an admin requires two-step login of the staff, and logs everyone out", async ({ user }) => {
    const [admin, editor, customer] = [await user("Owner", "admin"), await user("Ed", "editor"), await user("Customer")];
    await admin.open("/admin/settings");
    await admin.page.getByLabel("Staff must use two-step login").check();
    await admin.press("Save security");
    await editor.open("/products-maintenance");
    for (const { page } of [admin, editor]) {
      await expect(page).toHaveURL("/account/security");
      await expect(page.getByRole("main")).toContainText("Staff must use two-step login here");
    }
    expect(await (await editor.page.request.get("/api/v1/products")).json()).toMatchObject({ status: 403 });
    await customer.api("GET", "/conversations");

    await turnOnTwoStep(admin);
    await admin.open("/admin/settings");
    await admin.page.getByText("Log everyone out").click();
    await admin.press("End all sessions");
    await expect(admin.page.getByRole("status")).toHaveText("Sessions ended: 2.");
    expect((await customer.page.request.get("/api/v1/me")).status()).toBe(401);
  });
});
