/** The programs and the data, beside the editor or, on a narrow page, over it. */
import type { JSX } from "preact";
import { Tabs } from "../components/Tabs.tsx";
import { DataPanel } from "../data/DataPanel.tsx";
import { store } from "../store/index.ts";
import type { Workspace } from "../store/workspace.ts";
import { ProgramList } from "./ProgramList.tsx";

const TABS = [
  { id: "programs", label: "Examples", icon: "book" },
  { id: "data", label: "Data", icon: "table" },
] as const;

export function Sidebar({ workspace }: { readonly workspace: Workspace }): JSX.Element {
  const tab = store.sidebarTab.value;
  return (
    <aside class="sidebar" aria-label="Examples and data">
      <div class="bar">
        <Tabs label="Sidebar" tabs={TABS} selected={tab} onSelect={store.showSidebar} />
      </div>
      <div
        key={tab}
        class="sidebar-body"
        role="tabpanel"
        aria-label={tab === "data" ? "Data" : "Examples"}
      >
        {tab === "data" ? <DataPanel workspace={workspace} /> : <ProgramList />}
      </div>
    </aside>
  );
}
