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
import { QUESTION_FILE_NAME } from "../store/names.ts";
import { useResource } from "../views/data/use-resource.ts";
import { answerOf } from "./answer.ts";
import { bundleOf } from "./bundles.ts";
import { writeWorkspaceFile } from "./format/workspace-file.ts";
import { markdownAnswer } from "./markdown.ts";
import { makeOffer, shortFragment } from "./offer.ts";
import { TableChoices } from "./TableChoices.tsx";
import { showInAddressBar } from "./visits.ts";
import "./share.css";

const WAYS = [
  { value: "link", label: "Link" },
  { value: "markdown", label: "Markdown" },
  { value: "widget", label: "Widget" },
  { value: "iframe", label: "Iframe" },
] as const;

const NONE: readonly string[] = [];

type Way = (typeof WAYS)[number]["value"];

const ABOUT: Record<Way, string> = {
  link: "The program and its view are in the link itself. Nothing is uploaded.",
  markdown: "The query, its result and a link, ready to post as an answer.",
  widget: "A live example for your docs. It fits its content and follows the page's theme.",
  iframe: "The same example at a fixed height, for sites that forbid scripts.",
};

/** Whether the text is on the clipboard. Where the browser refuses, the Copy button is still there. */
function useCopied(text: string | undefined): boolean {
  const [copied, setCopied] = useState<string>();
  useEffect(() => {
    if (text) {
      navigator.clipboard?.writeText(text).then(
        () => setCopied(text),
        () => {},
      );
    }
  }, [text]);
  return text !== undefined && copied === text;
}

/** A text that lacks a table waits for the user to copy it, and so does HTML. */
function Text({ way, text, isWhole }: { way: Way; text?: string; isWhole: boolean }): JSX.Element {
  const isLink = way === "link";
  const isHtml = way === "widget" || way === "iframe";
  const isCopied = useCopied(isWhole && !isHtml ? text : undefined);
  const label = way === "markdown" ? "Copy as Markdown" : "Copy";
  return (
    <div class="share-text">
      <textarea
        class="input"
        aria-label={isHtml ? "HTML" : isLink ? "Link" : "Markdown"}
        rows={isLink ? 1 : isHtml ? 8 : 12}
        wrap={isHtml ? "soft" : "off"}
        value={text ?? ""}
        readOnly
        onFocus={(event) => event.currentTarget.select()}
      />
      <p role="status">
        {isCopied && <Icon name="check" size={14} />}
        {isCopied && (isLink ? "Copied, and in the address bar" : "Copied")}
      </p>
      <CopyButton text={text ?? ""} label={isWhole ? label : "Copy anyway"} />
    </div>
  );
}

interface ShareDialogProps {
  readonly way: Way;
  readonly onWay: (way: Way) => void;
  readonly onClose: () => void;
}

export function ShareDialog({ way, onWay, onClose }: ShareDialogProps): JSX.Element {
  const workspace = store.workspace.value;
  const bundle = useMemo(() => bundleOf(workspace), [workspace]);
  const short = useMemo(() => shortFragment(workspace), [workspace]);
  // An answer sends back the tables that its question came with.
  const asked = useMemo(
    () =>
      bundle.tables
        .filter(({ fileName }) => fileName === QUESTION_FILE_NAME)
        .map(({ name }) => name),
    [bundle],
  );
  const [ticked, setChosen] = useState<readonly string[]>();
  const chosen = ticked ?? (way === "markdown" ? asked : NONE);
  const [isSaving, setIsSaving] = useState(false);
  const [savingError, setSavingError] = useState<unknown>();
  const offered = useResource(
    () => makeOffer({ siteUrl: store.siteUrl, bundle, chosen, short }),
    [bundle, chosen],
  );
  const answer = useResource(
    async (signal) => (way === "markdown" ? answerOf(workspace, signal) : undefined),
    [way],
  );
  const offer = offered.value;
  const error = offered.error ?? answer.error ?? savingError;
  const link = offer?.texts?.link;
  const isWhole = offer === undefined || offer.omitted.length === 0;
  const markdown =
    link &&
    answer.value &&
    markdownAnswer(answer.value.program, answer.value.result, link, bundle.settings);
  const text = way === "markdown" ? markdown : offer?.texts?.[way];

  useEffect(() => {
    if (link) {
      showInAddressBar(link);
    }
  }, [link]);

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
        <Segmented label="Way to share" options={WAYS} value={way} onChange={onWay} />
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
      {way === "markdown" && answer.value && !answer.value.result && (
        <p class="notice warning">Run the program as it now stands, to have its result here too.</p>
      )}
      {offer && !offer.texts ? (
        <p class="notice warning">The program is too long for a link. Send a workspace file.</p>
      ) : (
        <Text way={way} text={text} isWhole={isWhole} />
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
