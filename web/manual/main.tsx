/** Adds the search, the theme button and the Run buttons to the manual, which reads well enough without them. */
import { render } from "preact";
import { ThemeButton } from "../app/ThemeButton.tsx";
import { SearchField } from "./SearchField.tsx";

render(<ThemeButton />, document.getElementById("theme") as HTMLElement);
render(<SearchField />, document.getElementById("search") as HTMLElement);

const contents = document.getElementById("contents") as HTMLElement;
const current = contents.querySelector<HTMLElement>("[aria-current]");
contents.scrollTop = (current?.offsetTop ?? 0) - contents.clientHeight / 2;

// embed.js notices that the page has changed, and finds one more block to make live.
for (const button of document.querySelectorAll<HTMLElement>(".try > button")) {
  button.hidden = false;
  button.onclick = () => {
    button.parentElement?.classList.add("live");
    button.remove();
  };
}
