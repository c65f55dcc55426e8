/** The window builder: a form over the one-call operators, which runs as it changes. */
import type { JSX } from "preact";
import { SelectField } from "../components/fields.tsx";
import { Segmented } from "../components/Segmented.tsx";
import { type Language, messageOf } from "../runner/index.ts";
import { notify } from "../store/notices.ts";
import { newProgram } from "../store/programs.ts";
import { changedSettings } from "../store/settings.ts";
import type { Workspace } from "../store/workspace.ts";
import { sqlFor } from "./as-sql.ts";
import { type BuilderForm, completed, defaultForm, titleFor } from "./form.ts";
import { typescriptFor } from "./operator.ts";
import {
  AggregateFields,
  FrameFields,
  LagLeadFields,
  OrderFields,
  OutputFields,
  RankFields,
  type SectionProps,
  SmoothFields,
} from "./sections.tsx";

export interface BuilderProps {
  readonly workspace: Workspace;
  readonly form: BuilderForm;
}

const OPERATORS = [
  { value: "windowAggregate", label: "Aggregate" },
  { value: "windowRank", label: "Rank" },
  { value: "windowLagLead", label: "Lag and lead" },
  { value: "windowSmooth", label: "Smooth" },
] as const;

const OPERATOR_FIELDS = {
  windowAggregate: AggregateFields,
  windowRank: RankFields,
  windowLagLead: LagLeadFields,
  windowSmooth: SmoothFields,
};

function change(workspace: Workspace, changes: Partial<BuilderForm>): void {
  const form = { ...workspace.programs.current.value.form, ...changes } as BuilderForm;
  workspace.programs.edit({ form });
  workspace.results.view.value = { tab: workspace.results.view.value.tab };
  workspace.run();
}

async function changeTable({ workspace, form }: BuilderProps, table: string): Promise<void> {
  await workspace.tables.load(table);
  const fresh = defaultForm(table, workspace.tables.frames.value.get(table));
  change(workspace, { ...fresh, operator: form.operator, notes: form.notes });
  // A name that the user has chosen stays.
  if (workspace.programs.current.value.title === titleFor(form.table)) {
    workspace.programs.setTitle(titleFor(table));
  }
}

export function Builder({ workspace, form: stored }: BuilderProps): JSX.Element {
  const form = completed(stored);
  const { tables, programs } = workspace;
  const section: SectionProps = {
    form,
    columns: tables.frames.value.get(form.table)?.columns ?? [],
    bind: (name) => ({
      value: form[name],
      onChange: (value) => change(workspace, { [name]: value }),
    }),
  };
  const OperatorFields = OPERATOR_FIELDS[form.operator];
  return (
    <div class="builder">
      <fieldset>
        <legend>Window</legend>
        <SelectField
          label="Table"
          value={form.table}
          choices={tables.list.value.map(({ name }) => name)}
          onChange={(table) => changeTable({ workspace, form }, table)}
        />
        <OrderFields {...section} />
        {form.operator === "windowAggregate" && <FrameFields {...section} />}
      </fieldset>
      <fieldset>
        <legend>New columns</legend>
        <div class="wide">
          <Segmented label="Operator" options={OPERATORS} {...section.bind("operator")} />
        </div>
        <OperatorFields {...section} />
      </fieldset>
      <fieldset>
        <legend>Output</legend>
        <OutputFields {...section} />
        <label class="field wide">
          Notes
          <textarea
            class="input"
            rows={3}
            value={form.notes}
            onInput={(event) =>
              programs.edit({ form: { ...form, notes: event.currentTarget.value } })
            }
          />
        </label>
      </fieldset>
    </div>
  );
}

/** The form stays as it is, and the code opens as a program of its own. */
async function openAs({ workspace, form }: BuilderProps, language: Language): Promise<void> {
  try {
    const sql = await workspace.withCatalog(async (session) => sqlFor(form, session));
    const title = `${workspace.programs.current.value.title} as code`;
    // The SQL is written in Spark's dialect.
    const settings = changedSettings(workspace.programs.current.value.settings, {
      dialect: undefined,
    });
    workspace.open(newProgram({ title, language, typescript: typescriptFor(form), sql, settings }));
  } catch (thrown) {
    notify({ tone: "warning", text: messageOf(thrown) });
  }
}

export function OpenAsButtons(props: BuilderProps): JSX.Element {
  return (
    <>
      <button type="button" class="button quiet" onClick={() => openAs(props, "typescript")}>
        Open as TypeScript
      </button>
      <button type="button" class="button quiet" onClick={() => openAs(props, "sql")}>
        Open as SQL
      </button>
    </>
  );
}
