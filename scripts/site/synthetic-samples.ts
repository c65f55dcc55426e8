/** Makes the synthetic sample tables. They are seeded, so every build has the same rows. */

export type Cells = readonly (string | number)[];

const SECOND = 1000;
const DAY = 86_400 * SECOND;

/** Park and Miller's minimal standard generator: numbers between 0 and 1. */
function seededRandom(seed: number): () => number {
  const modulus = 2 ** 31 - 1;
  let state = seed;
  return () => {
    state = (state * 48_271) % modulus;
    return state / modulus;
  };
}

const STORES = [
  { name: "Harbour", typicalRevenue: 900, chanceOfSale: 0.85, busiestDay: 200 },
  { name: "Market", typicalRevenue: 560, chanceOfSale: 0.55, busiestDay: 345 },
  { name: "Station", typicalRevenue: 300, chanceOfSale: 0.25, busiestDay: 90 },
];

/** At most one row for a store and day, so that the day orders a store's rows completely. */
export function salesRows(): Cells[] {
  const random = seededRandom(20_240_101);
  const rows: Cells[] = [["store", "day", "revenue"]];
  for (const store of STORES) {
    for (let day = 0; day < 366; day++) {
      if (random() < store.chanceOfSale) {
        const season = 1 + 0.3 * Math.cos((2 * Math.PI * (day - store.busiestDay)) / 366);
        const revenue = Math.round(store.typicalRevenue * season * (0.7 + 0.6 * random()));
        const date = new Date(Date.UTC(2024, 0, 1) + day * DAY);
        rows.push([store.name, date.toISOString().slice(0, 10), revenue]);
      }
    }
  }
  return rows;
}

const PAGES = ["/", "/search", "/product", "/product", "/reviews", "/basket", "/checkout"];

/** Bursts of clicks that are minutes apart, with hours between the bursts. */
export function clickRows(): Cells[] {
  const random = seededRandom(20_240_304);
  const start = Date.UTC(2024, 2, 4);
  const rows: Cells[] = [["visitor", "clicked_at", "page"]];
  for (let visitor = 1; visitor <= 12; visitor++) {
    let time = start + random() * DAY;
    while (time < start + 7 * DAY) {
      const timestamp = new Date(time).toISOString().slice(0, 19).replace("T", " ");
      rows.push([visitor, timestamp, PAGES[Math.floor(random() * PAGES.length)]]);
      const leaves = random() < 0.2;
      time += leaves ? (0.1 + random()) * DAY : (10 + 400 * random()) * SECOND;
    }
  }
  return rows;
}
