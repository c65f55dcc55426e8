/** The result views in the built playground, all on one load of the page. */
import { beforeAll, describe } from "vitest";
import { usePlayground } from "../playground/playground.ts";
import { applyingTests } from "./applying.ts";
import { chartTests } from "./chart.ts";
import { gridTests } from "./grid.ts";
import { inspectorTests } from "./inspector.ts";
import { Views } from "./views.ts";

const playground = usePlayground();
const views = new Views(playground);

beforeAll(() => playground.visit());

describe("the frame inspector", () => inspectorTests(views));
describe("a tried frame", () => applyingTests(views));
describe("the grid", () => gridTests(views));
describe("the chart and the plan", () => chartTests(views));
