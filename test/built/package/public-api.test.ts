import { expect, it } from "vitest";
import { NameList } from "../../../scripts/public-api/name-list.ts";
import { offeredNames, promisedNames } from "../../../scripts/public-api/offered.ts";

const offered = await offeredNames();

it("offers every name that was ever promised", () => {
  expect(promisedNames().missingFrom(offered)).toEqual([]);
});

it("offers no name that `npm run record-api` has not put on the list", () => {
  expect(offered.missingFrom(promisedNames())).toEqual([]);
});

it("notices a name of any kind that the build lacks", () => {
  const promised = NameList.parse(`sashframe: lag lagg
DataFrame: collect collectt
DataFrameReader.csv(2): header headerr
ErrorCode: "ABORTED" "ABORTEDD"
SQL functions: nvl nvll
<sash-frame>: theme themee`);
  expect(promised.missingFrom(offered)).toEqual([
    "sashframe: lagg",
    "DataFrame: collectt",
    "DataFrameReader.csv(2): headerr",
    'ErrorCode: "ABORTEDD"',
    "SQL functions: nvll",
    "<sash-frame>: themee",
  ]);
});
