import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { defineConfig } from "@playwright/test";

const folders = (process.env.PATH ?? "").split(delimiter);
const candidates = ["chromium", "chromium-browser", "google-chrome"].flatMap((name) => folders.map((folder) => join(folder, name)));

export default defineConfig({
  timeout: 90_000,
  expect: { timeout: 15_000 },
  forbidOnly: Boolean(process.env.CI),
  workers: 2,
  reporter: "list",
  use: { launchOptions: { executablePath: process.env.CHROMIUM ?? candidates.find(existsSync) } },
  projects: [
    { name: "showroom", testDir: "showroom" },
    { name: "kit", testDir: "kit" },
    { name: "served", testDir: "served" },
    { name: "leptos", testDir: "leptos", timeout: 30 * 60_000 },
    { name: "release", testDir: "release" },
    { name: "bench", testDir: "bench", timeout: 30 * 60_000 },
  ],
});
