/** Downloads each sample once, whether it is wanted as a table or a program fetches its file. */
import type { Sample } from "./index.ts";

const downloads = new Map<Sample, Promise<File>>();

async function download({ path }: Sample, siteUrl: string): Promise<File> {
  const response = await fetch(new URL(path, siteUrl)).catch(() => undefined);
  if (!response?.ok) {
    throw new Error(`The sample ${path} could not be loaded. Check the connection, and run again.`);
  }
  return new File([await response.blob()], path.replace(/.*\//, ""), { type: "text/csv" });
}

export function sampleFile(sample: Sample, siteUrl: string): Promise<File> {
  const file = downloads.get(sample) ?? download(sample, siteUrl);
  downloads.set(sample, file);
  file.catch(() => downloads.delete(sample));
  return file;
}
