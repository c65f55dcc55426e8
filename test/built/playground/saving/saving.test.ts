/** Nothing that the user has made is lost. The tests of each part share a profile, and run in order. */
import { describe } from "vitest";
import { usePlayground } from "../playground.ts";
import { testLosing } from "./losing.ts";
import { testReleasedProfile } from "./profile.ts";
import { testTabs } from "./tabs.ts";

const app = usePlayground();

describe("the released profile", () => testReleasedProfile(app));
describe("two tabs", () => testTabs(app));
describe("one tab", () => testLosing(app));
