/** The playground's entry. */
import { effect } from "@preact/signals";
import { render } from "preact";
import { App } from "./app/App.tsx";
import { store } from "./store/index.ts";

effect(() => {
  document.documentElement.dataset.theme = store.theme.value;
});
store.goHome();
render(<App />, document.getElementById("app") as HTMLElement);
