/** A shop's seeded tables as CSV: money, text and times, as people bring them. */
import { randomNumbers } from "../data.ts";

const START = Date.UTC(2024, 0, 1);
const SECONDS = 2 * 365 * 86_400;
const CUSTOMERS = 120_000;
const STORES = 400;
const CAMPAIGNS = 200;

const REGIONS = ["North", "South", "East", "West", "Île-de-France", "Überland"];
const STATUSES = ["paid", "paid", "paid", "paid", "shipped", "shipped", "returned", "cancelled"];
const HOSTS = ["www.example.com", "Shop.Example.com", "m.example.org", "deals.example.net"];
const SECTIONS = ["Garden", "kitchen", "Toys", "books", "Audio", "tools", "Shoes", "games"];
const SOURCES = ["mail", "search", "social", "partner", "direct"];

function csv(header: string, rows: number, line: (row: number) => unknown[]): string {
  const lines = Array.from({ length: rows }, (_, row) => line(row).join(","));
  return `${header}\n${lines.join("\n")}\n`;
}

function timeText(second: number): string {
  return new Date(START + 1000 * second).toISOString().slice(0, 19).replace("T", " ");
}

/** Seconds over two years in no order. No two are equal, since engines may break ties differently. */
function scatteredSeconds(rows: number, random: () => number): (row: number) => number {
  const gap = Math.max(1, Math.floor(SECONDS / rows));
  const prime = 15_485_863;
  return (row) => ((row * prime) % rows) * gap + Math.floor(random() * gap);
}

export function ordersCsv(rows: number): string {
  const random = randomNumbers(11);
  const below = (count: number): number => Math.floor(random() * count);
  const oneOf = (texts: readonly string[]): string => texts[below(texts.length)];
  const secondOf = scatteredSeconds(rows, random);
  return csv("id,reference,customer,store,placed,amount,rating,status,url", rows, (row) => [
    row,
    `ord-${(Math.imul(row + 1, 0x9e3779b1) >>> 0).toString(16).padStart(8, "0")}-${below(90) + 10}`,
    `customer.${Math.floor(random() ** 3 * CUSTOMERS)}@example.com`,
    below(STORES),
    timeText(secondOf(row)),
    (1 + 900 * random() ** 4).toFixed(2),
    random() < 0.15 ? "" : (1 + 4 * random()).toFixed(3),
    oneOf(STATUSES),
    `https://${oneOf(HOSTS)}/${oneOf(SECTIONS)}/item/${below(500_000)}?from=${oneOf(SOURCES)}`,
  ]);
}

export function storesCsv(): string {
  return csv("store,name,region", STORES, (store) => [
    store,
    `Store number ${store}`,
    REGIONS[store % REGIONS.length],
  ]);
}

/** Each lasts up to a week, so some overlap and some days have none. */
export function campaignsCsv(): string {
  const random = randomNumbers(12);
  return csv("campaign,starts,ends", CAMPAIGNS, (campaign) => {
    const start = Math.floor(random() * SECONDS);
    return [campaign, timeText(start), timeText(start + Math.floor(random() * 7 * 86_400))];
  });
}

/** Each store's price, at the moments when it changed. */
export function pricesCsv(rows: number): string {
  const random = randomNumbers(13);
  const secondOf = scatteredSeconds(rows, random);
  return csv("store,changed,price", rows, (row) => [
    Math.floor(random() * STORES),
    timeText(secondOf(row)),
    (50 + 50 * random()).toFixed(3),
  ]);
}
