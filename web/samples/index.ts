/** The sample tables and their credits. scripts/site/sample-files.ts makes the files. */

export interface Sample {
  /** The table's name in programs. */
  readonly name: string;
  /** The CSV file, relative to the site's root. */
  readonly path: string;
  readonly description: string;
  /** Where the data come from. A table without a credit is synthetic. */
  readonly credit?: { readonly source: string; readonly licence: string; readonly url: string };
}

const US_GOVERNMENT_WORK = "public domain";

export const samples = [
  {
    name: "weather",
    path: "data/seattle-weather.csv",
    description: "Seattle's daily weather from 2012 to 2015, in mm, °C and m/s.",
    credit: {
      source: "NOAA National Climatic Data Center",
      licence: US_GOVERNMENT_WORK,
      url: "https://www.ncdc.noaa.gov/cdo-web/datatools/records",
    },
  },
  {
    name: "employment",
    path: "data/us-employment.csv",
    description: "Thousands of US jobs in four sectors, monthly from 2006 to 2015.",
    credit: {
      source: "US Bureau of Labor Statistics",
      licence: US_GOVERNMENT_WORK,
      url: "https://www.bls.gov/ces/",
    },
  },
  {
    name: "countries",
    path: "data/countries.csv",
    description: "Population, life expectancy and fertility, every fifth year from 1955 to 2005.",
    credit: {
      source: "Gapminder Foundation",
      licence: "CC BY 4.0",
      url: "https://www.gapminder.org/free-material/",
    },
  },
  {
    name: "co2",
    path: "data/co2.csv",
    description: "Monthly CO₂ at Mauna Loa since 1958. A month without a reading is NULL.",
    credit: {
      source: "Scripps CO₂ Program",
      licence: "CC BY 4.0",
      url: "https://scrippsco2.ucsd.edu/data/atmospheric_co2/primary_mlo_co2_record",
    },
  },
  {
    name: "store_sales",
    path: "data/store-sales.csv",
    description: "A year's revenue of three stores that do not sell every day.",
  },
  {
    name: "clicks",
    path: "data/clicks.csv",
    description: "A week of page views by twelve visitors.",
  },
] as const satisfies readonly Sample[];

export type SampleName = (typeof samples)[number]["name"];
