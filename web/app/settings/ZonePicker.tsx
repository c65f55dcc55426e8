/** Finds a time zone by a part of its name. Until something is typed, it lists the few that are likely. */
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { zoneNameOf } from "sashframe/tooling";
import { Icon } from "../../components/Icon.tsx";

const MOST_LISTED = 6;

/** "New York" for America/New_York. */
export function placeOf(zone: string): string {
  return zone.slice(zone.lastIndexOf("/") + 1).replaceAll("_", " ");
}

function ownZone(): string {
  return new Intl.DateTimeFormat().resolvedOptions().timeZone;
}

/** Browsers list some zones under their former names, which nobody would look for. */
const RENAMED = [
  "Asia/Kolkata",
  "Asia/Kathmandu",
  "Asia/Ho_Chi_Minh",
  "Asia/Yangon",
  "Europe/Kyiv",
  "America/Nuuk",
];

function zonesMatching(query: string): string[] {
  const wanted = query.trim().toLowerCase().replaceAll(" ", "_");
  const regions = [...Intl.supportedValuesOf("timeZone"), ...RENAMED];
  const found = regions.filter((zone) => zone.toLowerCase().includes(wanted));
  const isPlace = (zone: string): number => Number(zone.toLowerCase().includes(`/${wanted}`));
  found.sort((first, second) => isPlace(second) - isPlace(first));
  const typed = found.some((zone) => zone.toLowerCase() === wanted) ? undefined : zoneNameOf(query);
  return [...found.slice(0, MOST_LISTED), ...(typed ? [typed] : [])];
}

interface ZonePickerProps {
  readonly value: string;
  onChange(zone: string): void;
}

export function ZonePicker({ value, onChange }: ZonePickerProps): JSX.Element {
  const [query, setQuery] = useState("");
  const own = ownZone();
  const zones = [...new Set(query.trim() ? zonesMatching(query) : ["UTC", own, value])];

  function choose(zone: string): void {
    setQuery("");
    onChange(zone);
  }

  /** Pressing the button, unlike calling `choose`, also closes the panel. */
  function chooseFirst(event: KeyboardEvent): void {
    if (event.key === "Enter" && query.trim()) {
      event.preventDefault();
      (event.currentTarget as HTMLElement).parentElement?.querySelector("button")?.click();
    }
  }

  return (
    <div class="zone-picker">
      <input
        type="search"
        class="input"
        aria-label="Find a time zone"
        placeholder="A city, or an offset like +05:30"
        spellcheck={false}
        autofocus
        value={query}
        onInput={(event) => setQuery(event.currentTarget.value)}
        onKeyDown={chooseFirst}
      />
      {zones.map((zone) => (
        <button
          key={zone}
          type="button"
          class="menu-item"
          aria-pressed={zone === value}
          onClick={() => choose(zone)}
        >
          <Icon name="check" size={14} />
          {zone.replaceAll("_", " ")}
          {zone === own && <small>this device</small>}
        </button>
      ))}
      {zones.length === 0 && (
        <p class="settings-note">No zone has that name. Try the nearest large city.</p>
      )}
    </div>
  );
}
