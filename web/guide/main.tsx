/** Adds the theme button and the pictures to the guide, which reads well enough without them. */
import { render } from "preact";
import { ThemeButton } from "../app/ThemeButton.tsx";
import { holdVersion } from "../offline/page.ts";
import { FrameMap } from "./FrameMap.tsx";

holdVersion(new URL("..", location.href).href);
render(<ThemeButton />, document.getElementById("theme") as HTMLElement);
for (const figure of document.querySelectorAll<HTMLElement>("figure[data-frames]")) {
  const { frames = "", heading } = figure.dataset;
  const map = <FrameMap frames={frames.split(" ")} heading={heading === "shop" ? "shop" : "day"} />;
  render(map, figure.appendChild(document.createElement("div")));
}
