import { randomUUID } from "node:crypto";
import { TOTP } from "otpauth";
import { PASSWORD, PIXEL, type Person, expect } from "../showroom/fixtures.ts";

/** Posts a page's form, which must succeed. */
export async function submit(person: Person, path: string, form: Record<string, string>, file?: string): Promise<void> {
  const body = file ? { multipart: { ...form, [file]: { name: "pixel.gif", mimeType: "image/gif", buffer: PIXEL } } } : { form };
  await expect(await person.page.request.post(path, body)).toBeOK();
}

async function upload(person: Person, path: string, data: Buffer | string): Promise<string> {
  const response = await person.page.request.post(`/api/v1${path}`, { data: Buffer.from(data) });
  await expect(response).toBeOK();
  return ((await response.json()) as { id: string }).id;
}

/** Uploads a price list, and takes it through `steps`. */
async function importList(admin: Person, rows: string, steps: ("apply" | "undo")[]): Promise<string> {
  const path = `/imports/${await upload(admin, "/imports?name=prices.csv", `SKU,Name,Price\n${rows}\n`)}`;
  const reaches = (state: string) => expect.poll(async () => (await admin.api<{ state: string }>("GET", path)).state).toBe(state);
  await reaches("checked");
  for (const step of steps) {
    await admin.post(`${path}/${step}`, {});
    await reaches(step === "apply" ? "applied" : "undone");
  }
  return path;
}

export async function fillCatalogue(admin: Person, customer: Person): Promise<{ appliedImport: string; waitingImport: string }> {
  await submit(admin, "/admin/settings?/brand", { name: "Example Company", accent: "#0f766e", about: "We make **lamps**." });
  await submit(admin, "/admin/settings?/set_logo", {}, "logo");
  const details = "Made of **brass**.\n\n\tA tab, a \\ and 🪔";
  await admin.post("/products", { number: "417", name: "Brass lantern", details, price: "24", stock: 3, category: "Lighting", contact: admin.id });
  await admin.api("PATCH", "/products/417", { number: "00417", price: "19.99" });
  await admin.post("/products", { number: "00417-L", name: "Brass lantern, large", stock: 0, variant_of: "00417" });
  await admin.post("/products", { number: "Größe/2", name: "Draft shade", status: "draft" });
  await admin.post("/products", { number: "9", name: "Binned wick" });
  await admin.api("DELETE", "/products/9");
  await upload(admin, "/products/00417/pictures?alt=A+lantern", PIXEL);
  await upload(admin, "/products/00417/documents?name=sheet.pdf", "%PDF-1.4");
  await admin.api("PATCH", "/categories/Lighting", { title: "Lamps", description: "For **every** room." });
  await submit(admin, "/admin/site?/home", { headline: "Light for all", introduction: "Since 1921.", categories: "Lighting", products: "00417" });
  await submit(admin, "/admin/site?/set_banner", {}, "banner");
  await submit(admin, "/admin/site?/footer", { address: "1 Quay Street\nLeeds", phone: "0113 496 0000", email: "shop@example.com", opening_hours: "9 to 5" });
  await submit(admin, "/admin/site?/add_page", { title: "Legal notice", body: "Example **Company** Ltd" });

  const question = await customer.post("/products/00417/comments", { body: "Is it waterproof?" });
  const answer = await admin.post("/products/00417/comments", { body: "No.", parent: question.id });
  await admin.api("PATCH", `/comments/${answer.id}`, { body: "Yes." });
  const regretted = await customer.post("/products/00417/comments", { body: "Regretted" });
  await admin.post("/products/00417/comments", { body: "Noted.", parent: regretted.id });
  await customer.api("DELETE", `/comments/${regretted.id}`);

  await importList(admin, "U-1,Undone hook,1.00", ["apply", "undo"]);
  return {
    appliedImport: await importList(admin, "A-1,Imported hook,2.50", ["apply"]),
    waitingImport: await importList(admin, "W-1,Waiting hook,3.75", []),
  };
}

/** Attributes, a category's place, pictures from an upload, remembered columns, and a feed whose run waits. */
export async function fillUpkeep(admin: Person, feedUrl: string): Promise<void> {
  await admin.post("/products", { number: "X-1", name: "Extra", sale_price: "1", brand: "Lumo", barcode: "123", tags: ["new"], attributes: { Farbe: "red", Cost: "2" } });
  await admin.api("PATCH", "/attributes/Farbe", { name: "Colour", public: true });
  await admin.api("PATCH", "/categories/Lighting", { position: 0 });
  await upload(admin, "/picture-batches?name=X-1.gif", PIXEL);
  await admin.open("/products-import");
  await admin.page.getByLabel("Spreadsheet").setInputFiles({ name: "net.csv", mimeType: "text/csv", buffer: Buffer.from("SKU,Net\nX-1,5\nX-2,ask\n") });
  await admin.press("Upload");
  await admin.page.getByLabel("Net").selectOption("price");
  await admin.page.getByLabel("Skip the wrong rows").check();
  await admin.press("Check again");
  await admin.press("Apply");
  await expect(admin.page.getByText("Applied", { exact: true })).toBeVisible();
  await admin.post("/feeds", { url: feedUrl });
  await expect.poll(async () => (await admin.api<{ items: { waiting: string | null }[] }>("GET", "/feeds")).items[0]?.waiting).toBeTruthy();
}

export async function fillChat(admin: Person, customer: Person, nuisance: Person): Promise<{ roomKey: string }> {
  const chat = await customer.chatWith(admin);
  const api = chat.replace("chat", "conversations");
  await customer.send(chat, "Do you have this one?", { product: "00417" });
  await admin.send(chat, "Here is the manul.", { reply_to: 1, attachment: await upload(admin, `${api}/attachments?name=manual.txt`, "Keep it dry.") });
  await admin.api("PATCH", `${api}/messages/2`, { body: "Here is the manual.", pinned: true });
  await customer.send(chat, "Regretted");
  await customer.api("DELETE", `${api}/messages/3`);
  await customer.send(chat, "Mine looks like this.", { attachment: await upload(customer, `${api}/attachments?name=mine.gif`, PIXEL) });
  await upload(customer, `${api}/attachments?name=unsent.txt`, "Never sent.");
  await admin.api("PATCH", api, { pinned: true, muted: true });

  const unwanted = await nuisance.chatWith(customer);
  await nuisance.send(unwanted, "Buy my watches");
  await expect(await customer.page.request.post(`/api/v1${unwanted.replace("chat", "conversations")}/messages/1/report`, { data: { reason: "Spam" } })).toBeOK();
  await customer.api("PUT", `/blocks/${nuisance.id}`);

  const lobby = await admin.post("/rooms", { name: "Lobby", public: true });
  await admin.api("PUT", `/rooms/${lobby.id}/members/${customer.id}`, { role: "reader" });
  await admin.api("PUT", `/rooms/${lobby.id}/members/${nuisance.id}`, {});
  await admin.api("DELETE", `/rooms/${lobby.id}/members/${nuisance.id}`);
  await admin.send(`/chat/${lobby.id}`, "Hello, all");
  const office = await admin.post("/rooms", { name: "Office" });
  return { roomKey: (await admin.post<{ room: { join_key: string } }>(`/rooms/${office.id}/key`, {})).room.join_key };
}

/** `receive` takes an email. */
export async function fillInbox(admin: Person, customer: Person, guest: Person, receive: (email: string) => unknown): Promise<void> {
  const ask = async (asker: Person, email?: string) => (await asker.post("/questions", { client_id: randomUUID(), body: "Is it brass?", product: "00417", email })).id;
  const [asked, unwanted] = [await ask(guest, "guest@example.com"), await ask(customer)];
  await admin.send(`/chat/${asked}`, "Yes.");
  await admin.post(`/inbox/${asked}/notes`, { body: "@Admin plated, really" });
  await admin.api("PATCH", `/inbox/${asked}`, { state: "waiting", labels: ["metal"] });
  await admin.api("PATCH", `/inbox/${unwanted}`, { blocked: true });
  await admin.post("/saved-replies", { title: "Brass", body: "It is brass." });
  await admin.post("/products/00417/answers", { question: "Is it brass?", answer: "Yes." });
  await customer.post("/questions", { client_id: randomUUID(), body: "A quote, please.", items: [{ number: "00417", quantity: 3 }] });
  await guest.post("/missed-searches", { search: "flying carpet" });
  await admin.api("PUT", "/synonyms", { groups: [["sofa", "couch"]] });
  receive("From: writer@example.com\nSubject: Hours\n\nWhen are you open?\n\n-- \nA writer\n");

  await admin.api("PUT", "/held/words", { words: ["scam"] });
  await customer.send(`/chat/${(await customer.post("/rooms", { name: "Buyers" })).id}`, "No scam");
}

export async function turnOnTwoStep(person: Person): Promise<{ totpSecret: string; recoveryCode: string }> {
  const panel = person.page.getByRole("region", { name: "Two-step login" });
  await person.open("/account/security");
  await person.press("Set up two-step login");
  const totpSecret = await panel.locator(".secret").innerText();
  await panel.getByLabel("Current password").fill(PASSWORD);
  await person.fill({ Code: new TOTP({ secret: totpSecret }).generate() });
  await person.press("Turn on");
  return { totpSecret, recoveryCode: await panel.locator(".recovery-codes li").first().innerText() };
}

export async function fillLanguages(admin: Person, customer: Person): Promise<void> {
  const { request } = admin.page;
  await request.post("/admin/languages", { form: { first: "en", further: "de" } });
  await admin.api("PATCH", "/products/H-1", { translations: { de: { name: "Hafenfeuer", details: "Weit zu **sehen**." } } });
  await admin.api("PUT", "/translations?language=de", { place: "label:Marine", translation: "Seefahrt" });
  const wording = await (await request.get("/admin/languages/wording?language=de&q=Price+on+request")).text();
  const key = /name="key" value="(\d+)"/.exec(wording)?.[1] ?? "";
  await request.post("/admin/languages/wording?/save&language=de", { form: { key, form_0: "Fragen Sie uns" } });
  await customer.page.request.post("/account/language", { form: { language: "de" } });
}

/** The webhook at `hook` must fail, so that its deliveries stay. */
export async function fillTrade(admin: Person, customer: Person, hook: string): Promise<void> {
  await admin.post("/webhooks", { url: hook, events: ["member.added"] });
  const { id } = await admin.post("/organisations", { name: "Harbour Works" });
  await admin.api("PUT", `/organisations/${id}/members/${customer.id}`, { role: "owner" });
  await admin.post(`/organisations/${id}/invitations`, { email: "buyer@example.com" });
  await admin.post("/products", { number: "H-1", name: "Harbour beacon", price: "300", category: "Marine", organisations: [id] });
  await admin.api("PUT", `/organisations/${id}/prices/H-1`, { price: "250" });
  await admin.api("PUT", `/organisations/${id}/discounts/Marine`, { percent: "12.5" });
  const question = await customer.post("/questions", { client_id: randomUUID(), body: "In red?", product: "H-1", shared: true });
  await admin.api("PUT", `/inbox/${question.id}/draft`, { body: "Yes." });
}
