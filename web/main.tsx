/** The playground's entry. */
import { render } from "preact";
import { App } from "./app/App.tsx";
import { keepOffline } from "./offline/page.ts";
import { followAddress } from "./share/visits.ts";
import { store } from "./store/index.ts";

keepOffline(store.siteUrl);
followAddress().then(() => render(<App />, document.getElementById("app") as HTMLElement));
