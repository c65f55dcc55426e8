/** Hands bytes to the browser as a download. */

/** Long enough for the browser to have started reading the blob. */
const REVOKE_AFTER_MILLISECONDS = 30_000;

/** The window is told of each download. */
export const DOWNLOAD_EVENT = "sashframe-download";

export function download(name: string, content: Uint8Array | Blob | string): void {
  const url = URL.createObjectURL(new Blob([content as BlobPart]));
  const link = document.createElement("a");
  link.href = url;
  link.download = name;
  link.click();
  dispatchEvent(new Event(DOWNLOAD_EVENT));
  setTimeout(() => URL.revokeObjectURL(url), REVOKE_AFTER_MILLISECONDS);
}
