/** Opens the settings of the program's session. An unchanged example without times needs no such button. */

import type { JSX } from "preact";
import { timeZoneOf } from "sashframe/tooling";
import { Icon } from "../../components/Icon.tsx";
import { Segmented } from "../../components/Segmented.tsx";
import { SETTINGS } from "../../store/settings.ts";
import { holdsTimes } from "../../store/tables.ts";
import type { Workspace } from "../../store/workspace.ts";
import { Dropdown } from "../../views/Dropdown.tsx";
import { placeOf, ZonePicker } from "./ZonePicker.tsx";
import "./settings.css";

const DIALECT_NAMES = { spark: "Spark", postgres: "PostgreSQL" } as const;
const DIALECTS = (["spark", "postgres"] as const).map((value) => ({
  value,
  label: DIALECT_NAMES[value],
}));

export function SettingsButton({
  workspace,
}: {
  readonly workspace: Workspace;
}): JSX.Element | null {
  const { programs, results } = workspace;
  const { settings } = programs.current.value;
  const shown = results.frames.value[Number(results.shown.value)]?.frame;
  const hasTimes = shown && holdsTimes(shown);
  const chosen = settings?.timeZone ?? SETTINGS.timeZone.usual;
  const dialect = settings?.dialect ?? SETTINGS.dialect.usual;
  const inForce = shown && !results.areStale.value ? timeZoneOf(shown) : chosen;
  if (programs.exampleId.value && !hasTimes && inForce === SETTINGS.timeZone.usual) {
    return null;
  }
  return (
    <Dropdown
      name={`Time zone and SQL dialect: ${inForce}, ${DIALECT_NAMES[dialect]}`}
      class="quiet settings-button"
      label={
        <>
          <Icon name="clock" size={14} />
          <span>{placeOf(inForce)}</span>
          {dialect !== SETTINGS.dialect.usual && <span>· {DIALECT_NAMES[dialect]}</span>}
        </>
      }
    >
      <div class="settings">
        <div class="settings-row">
          <h3>{SETTINGS.dialect.label}</h3>
          <Segmented
            label={SETTINGS.dialect.label}
            options={DIALECTS}
            value={dialect}
            onChange={(next) => workspace.changeSettings({ dialect: next })}
          />
        </div>
        <div class="settings-row">
          <h3>{SETTINGS.timeZone.label}</h3>
        </div>
        {inForce !== chosen && (
          <p class="settings-note">
            The program sets {inForce} itself, which overrides this choice.
          </p>
        )}
        <ZonePicker
          value={chosen}
          onChange={(timeZone) => workspace.changeSettings({ timeZone })}
        />
      </div>
    </Dropdown>
  );
}
