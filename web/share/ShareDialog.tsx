/** The Share dialog. It copies a link that has all it needs, as it opens and whenever the link changes. */
import type { JSX } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import { CopyButton } from "../components/CopyButton.tsx";
import { Dialog } from "../components/Dialog.tsx";
import { download } from "../components/download.ts";
import { Icon } from "../components/Icon.tsx";
import { Segmented } from "../components/Segmented.tsx";
import { messageOf } from "../runner/index.ts";
import { store } from "../store/index.ts";
import { useResource } from "../views/data/use-resource.ts";
import { bundleOf } from "./bundles.ts";
import { writeWorkspaceFile } from "./format/workspace-file.ts";
import { makeOffer, shortFragment } from "./offer.ts";
import { TableChoices } from "./TableChoices.tsx";
import { showInAddressBar } from "./visits.ts";
import "./share.css";

const WAYS = [
  { value: "link", label: "Link" },
  { value: "widget", label: "Widget" },
  { value: "iframe", label: "Iframe" },
] as const;

type Way = (typeof WAYS)[number]["value"];

const ABOUT: Record<Way, string> = {
  link: "The program and its view are in the link itself. Nothing is uploaded.",
  widget: "A live example for your docs. It fits its content and follows the page's theme.",
  iframe: "The same example at a fixed height, for sites that forbid scripts.",
};

/** Whether the link is on the clipboard. One that lacks a table waits for the user to copy it. */
function usePublished(link: string | undefined, isWhole: boolean): boolean {
  const [copied, setCopied] = useState<string>();
  useEffect(() => {
    if (link) {
      showInAddressBar(link);
    }
    if (link && isWhole) {
      // Where the browser refuses, the Copy button is still there.
      navigator.clipboard?.writeText(link).then(
        () => setCopied(link),
        () => {},
      );
    }
  }, [link]);
  return link !== undefined && copied === link;
}

function Text(props: { way: Way; text: string; isCopied: boolean; isWhole: boolean }): JSX.Element {
  const { way, text, isCopied, isWhole } = props;
  return (
    <div class="share-text">
      <textarea
        class="input"
        aria-label={way === "link" ? "Link" : "HTML"}
        rows={way === "link" ? 1 : 8}
        wrap={way === "link" ? "off" : "soft"}
        value={text}
        readOnly
        onFocus={(event) => event.currentTarget.select()}
      />
      <p role="status">
        {way === "link" && isCopied && (
          <>
            <Icon name="check" size={14} />
            Copied, and in the address bar
          </>
        )}
      </p>
      <CopyButton text={text} label={isWhole ? "Copy" : "Copy anyway"} />
    </div>
  );
}

export function ShareDialog({ onClose }: { readonly onClose: () => void }): JSX.Element {
  const workspace = store.workspace.value;
  const bundle = useMemo(() => bundleOf(workspace), [workspace]);
  const short = useMemo(() => shortFragment(workspace), [workspace]);
  const [way, setWay] = useState<Way>("link");
  const [chosen, setChosen] = useState<readonly string[]>([]);
  const [isSaving, setIsSaving] = useState(false);
  const [savingError, setSavingError] = useState<unknown>();
  const { value: offer, error = savingError } = useResource(
    () => makeOffer({ siteUrl: store.siteUrl, bundle, chosen, short }),
    [bundle, chosen],
  );
  const isWhole = offer?.omitted.length === 0;
  const isCopied = usePublished(offer?.texts?.link, isWhole);

  async function saveFile(): Promise<void> {
    setIsSaving(true);
    await writeWorkspaceFile(bundle).then((file) => download(file.name, file), setSavingError);
    setIsSaving(false);
  }

  const actions = (
    <>
      <button type="button" class="button" disabled={isSaving} onClick={saveFile}>
        <Icon name="download" size={14} />
        {bundle.tables.length > 0 ? "Workspace file, with tables" : "Workspace file"}
      </button>
      <span class="spacer" />
      <button type="button" class="button primary" onClick={onClose}>
        Done
      </button>
    </>
  );
  return (
    <Dialog title={`Share “${bundle.title}”`} actions={actions} onClose={onClose}>
      <div class="share-way">
        <Segmented label="Way to share" options={WAYS} value={way} onChange={setWay} />
        <p class="muted">{ABOUT[way]}</p>
      </div>
      {offer?.texts && !isWhole && (
        <p class="notice warning" role="status">
          <Icon name="alert" />
          <span>
            This leaves out <strong>{offer.omitted.join(", ")}</strong>. The reader will be asked
            for a file of their own.
          </span>
        </p>
      )}
      {offer && !offer.texts ? (
        <p class="notice warning">The program is too long for a link. Send a workspace file.</p>
      ) : (
        <Text way={way} text={offer?.texts?.[way] ?? ""} {...{ isCopied, isWhole }} />
      )}
      {offer && bundle.tables.length > 0 && (
        <TableChoices
          tables={bundle.tables}
          chosen={chosen}
          tooLarge={offer.tooLarge}
          onChange={setChosen}
        />
      )}
      {error !== undefined && (
        <p class="notice danger" role="alert">
          {messageOf(error)}
        </p>
      )}
    </Dialog>
  );
}
