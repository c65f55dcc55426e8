/** The search field, and the list that drops from it. */
import type { JSX } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Hit, Searcher } from "./search.ts";

function Result(props: {
  readonly hit: Hit;
  readonly id: string;
  readonly isChosen: boolean;
}): JSX.Element {
  const { url, page, title, excerpt } = props.hit;
  return (
    <a id={props.id} role="option" aria-selected={props.isChosen} href={url} tabIndex={-1}>
      <b>{title}</b>
      <small>{page === title ? "" : page}</small>
      <span>{excerpt.map((piece, index) => (index % 2 ? <mark>{piece}</mark> : piece))}</span>
    </a>
  );
}

export function SearchField(): JSX.Element {
  const field = useRef<HTMLInputElement>(null);
  const [searcher, setSearcher] = useState<{ readonly find?: Searcher }>();
  const [query, setQuery] = useState("");
  const [chosen, setChosen] = useState(0);
  const [isOpen, setIsOpen] = useState(false);
  const hits = useMemo(() => searcher?.find?.(query) ?? [], [searcher, query]);
  const isListed = isOpen && query.trim() !== "";
  const chosenLink = () => document.getElementById(`hit-${chosen}`);

  useEffect(() => {
    function focusOnSlash(event: KeyboardEvent): void {
      if (event.key === "/" && event.target !== field.current) {
        event.preventDefault();
        field.current?.select();
        field.current?.focus();
      }
    }
    addEventListener("keydown", focusOnSlash);
    return () => removeEventListener("keydown", focusOnSlash);
  }, []);

  useEffect(() => {
    chosenLink()?.scrollIntoView({ block: "nearest" });
  }, [chosen]);

  async function open(): Promise<void> {
    setIsOpen(true);
    if (!searcher?.find) {
      const loading = import("./search.ts").then(({ loadSearcher }) => loadSearcher());
      setSearcher({ find: await loading.catch(() => undefined) });
    }
  }

  function handleKey(event: KeyboardEvent): void {
    const step = Number(event.key === "ArrowDown") - Number(event.key === "ArrowUp");
    if (step !== 0 && hits.length > 0) {
      event.preventDefault();
      setChosen((chosen + step + hits.length) % hits.length);
    } else if (event.key === "Enter") {
      chosenLink()?.click();
    } else if (event.key === "Escape") {
      setIsOpen(false);
    }
  }

  function type(text: string): void {
    setQuery(text);
    setChosen(0);
    setIsOpen(true);
  }

  const emptiness = searcher?.find
    ? "Nothing in the manual matches."
    : "The search could not be loaded.";
  return (
    <>
      <input
        ref={field}
        type="search"
        // biome-ignore lint/a11y/noRedundantRoles: `list` is here for Preact's types, and gives no role.
        role="combobox"
        list={undefined}
        aria-label="Search the manual"
        aria-keyshortcuts="/"
        aria-controls="hits"
        aria-expanded={isListed}
        aria-activedescendant={isListed && hits.length > 0 ? `hit-${chosen}` : undefined}
        placeholder="Search"
        autocomplete="off"
        autocapitalize="off"
        spellcheck={false}
        value={query}
        onFocus={open}
        onBlur={() => setIsOpen(false)}
        onInput={(event) => type(event.currentTarget.value)}
        onKeyDown={handleKey}
      />
      {isListed && (
        <div class="hits">
          <div
            id="hits"
            role="listbox"
            aria-label="Results"
            tabIndex={-1}
            // The field keeps the focus, or the list would close before the click landed.
            onMouseDown={(event) => event.preventDefault()}
            onClickCapture={() => setTimeout(() => field.current?.blur())}
          >
            {hits.map((hit, index) => (
              <Result key={hit.url} hit={hit} id={`hit-${index}`} isChosen={index === chosen} />
            ))}
          </div>
          {hits.length === 0 && <p role="status">{searcher ? emptiness : "Searching…"}</p>}
        </div>
      )}
    </>
  );
}
