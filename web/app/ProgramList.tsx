/** The user's own programs and the examples. Opening one ends a visit to someone else's. */
import type { JSX } from "preact";
import { Icon } from "../components/Icon.tsx";
import { examples, topics } from "../examples/index.ts";
import { store } from "../store/index.ts";
import { notify } from "../store/notices.ts";
import { programForTable } from "../store/programs.ts";
import type { ProgramRecord } from "../store/records.ts";
import { DeletedPrograms } from "./history/DeletedPrograms.tsx";

const { own, saved } = store;

async function openAtHome(open: () => void): Promise<void> {
  await store.goHome();
  store.isDrawerOpen.value = false;
  open();
}

/** The user's newest table, or else the first sample. */
function startingTable(): string {
  return own.tables.list.value[0].name;
}

function openNewProgram(): void {
  const program = programForTable(startingTable(), own.programs.current.value.language);
  own.open({ ...program, title: "Untitled" });
}

function openSaved(program: ProgramRecord): void {
  store.isDrawerOpen.value = false;
  store.enterWorkspaceOf(program).open(program);
}

function remove(program: ProgramRecord): void {
  saved.save(program, "delete");
  if (own.programs.current.value.id === program.id) {
    own.openExample(examples[0]);
  }
  const action = { label: "Undo", run: () => saved.save(program) };
  notify({ tone: "info", text: `Deleted “${program.title}”.`, action });
}

function SavedProgram({ program }: { readonly program: ProgramRecord }): JSX.Element {
  const isOpen = store.workspace.value.programs.current.value.id === program.id;
  return (
    <li class="list-row">
      <button
        type="button"
        class="list-item"
        aria-current={isOpen}
        title={program.visit && "Shared with you, and edited"}
        onClick={() => openSaved(program)}
      >
        <Icon name={program.visit ? "link" : program.form ? "sliders" : "code"} size={14} />
        <span>{program.title}</span>
      </button>
      <button
        type="button"
        class="button quiet small square"
        aria-label={`Delete ${program.title}`}
        title="Delete"
        onClick={() => remove(program)}
      >
        <Icon name="trash" size={14} />
      </button>
    </li>
  );
}

export function ProgramList(): JSX.Element {
  const programs = saved.list.value;
  const hasDeleted = saved.deleted.value.length > 0;
  const openId = store.workspace.value.programs.exampleId.value;
  return (
    <>
      <div class="sidebar-actions">
        <button
          type="button"
          class="button"
          aria-label="New program"
          onClick={() => openAtHome(openNewProgram)}
        >
          <Icon name="plus" size={14} />
          New
        </button>
        <button
          type="button"
          class="button"
          onClick={() => openAtHome(() => own.openBuilder(startingTable()))}
        >
          <Icon name="sliders" size={14} />
          Window builder
        </button>
      </div>
      {(programs.length > 0 || hasDeleted) && (
        <section class="list">
          <h2>Your programs</h2>
          <ul>
            {programs.map((program) => (
              <SavedProgram key={program.id} program={program} />
            ))}
            {hasDeleted && <DeletedPrograms onRestore={openSaved} />}
          </ul>
        </section>
      )}
      {topics.map((topic) => (
        <section key={topic.title} class="list">
          <h2>{topic.title}</h2>
          <ul>
            {topic.examples.map((example) => (
              <li key={example.id}>
                <button
                  type="button"
                  class="list-item"
                  title={example.question}
                  aria-current={example.id === openId}
                  onClick={() => openAtHome(() => own.openExample(example))}
                >
                  <span>{example.title}</span>
                </button>
              </li>
            ))}
          </ul>
        </section>
      ))}
    </>
  );
}
