/** Saves a result in any format that the library writes. */
import { useSignal } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { DataFrame } from "sashframe";
import { download } from "../components/download.ts";
import { Icon } from "../components/Icon.tsx";
import { Dropdown } from "./Dropdown.tsx";
import { stoppable, wasStopped } from "./data/stoppable.ts";

const FORMATS = {
  csv: "CSV",
  tsv: "TSV",
  xlsx: "Excel",
  json: "JSON",
  parquet: "Parquet",
  arrow: "Arrow",
  avro: "Avro",
} as const;

type Format = keyof typeof FORMATS;

interface DownloadMenuProps {
  readonly frame: DataFrame;
  /** The file's name without its extension. */
  readonly name: string;
  /** Called with a failure, and with undefined when a download starts. */
  readonly onError: (error: unknown) => void;
  /** Items after the formats. */
  readonly children?: ComponentChildren;
}

/** Text files tend to be opened in a spreadsheet, which must not take a cell for a formula. */
function write(frame: DataFrame, format: Format, signal: AbortSignal): Promise<Uint8Array> {
  return format === "csv" || format === "tsv"
    ? frame.write[format]({ signal, escapeFormulas: true })
    : frame.write[format]({ signal });
}

export function DownloadMenu({ frame, name, onError, children }: DownloadMenuProps): JSX.Element {
  const saving = useSignal<Format | undefined>(undefined);
  const controller = useRef<AbortController | undefined>(undefined);
  useEffect(() => () => controller.current?.abort(), []);

  async function save(format: Format): Promise<void> {
    controller.current = new AbortController();
    const { signal } = controller.current;
    saving.value = format;
    onError(undefined);
    try {
      download(`${name}.${format}`, await stoppable((stop) => write(frame, format, stop), signal));
    } catch (error) {
      onError(wasStopped(error) ? undefined : error);
    }
    saving.value = undefined;
  }

  const face = (
    <>
      <Icon name="download" size={14} />
      <span class="result-label">Download</span>
    </>
  );
  return (
    <>
      {saving.value && (
        <button type="button" class="button small" onClick={() => controller.current?.abort()}>
          Cancel {FORMATS[saving.value]}
        </button>
      )}
      <Dropdown name="Download" label={face} class="quiet">
        {(Object.keys(FORMATS) as Format[]).map((format) => (
          <button
            key={format}
            type="button"
            class="menu-item"
            disabled={saving.value !== undefined}
            onClick={() => save(format)}
          >
            {FORMATS[format]}
          </button>
        ))}
        {children}
      </Dropdown>
    </>
  );
}
