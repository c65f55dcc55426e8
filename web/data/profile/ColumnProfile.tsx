/** A column's profile in the data panel. It is worked out when it first comes into view. */
import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { DataFrame } from "sashframe";
import { counted } from "../../components/wording.ts";
import { messageOf } from "../../runner/index.ts";
import { isFigures, isFloatingType } from "../../views/data/cell-format.ts";
import { useResource } from "../../views/data/use-resource.ts";
import { type Bar, type Profile, profileOf } from "./profile.ts";
import "./profile.css";

const known = new WeakMap<DataFrame, Profile[]>();

const shortNumber = new Intl.NumberFormat("en-US", {
  maximumSignificantDigits: 6,
  useGrouping: "min2",
});

async function remembered(frame: DataFrame, column: number, signal: AbortSignal): Promise<Profile> {
  const profiles = known.get(frame) ?? [];
  known.set(frame, profiles);
  profiles[column] ??= await profileOf(frame, column, signal);
  return profiles[column];
}

function Bars({ bars }: { readonly bars: readonly Bar[] }): JSX.Element {
  const tallest = Math.max(...bars.map(({ count }) => count));
  return (
    <div class="profile-bars" aria-hidden="true">
      {bars.map(({ values, count }, at) => (
        <span
          key={at}
          title={count > 0 ? `${values.join(" to ")}: ${counted(count, "row")}` : undefined}
          style={{ "--share": count / tallest, "--least": count > 0 ? "1px" : "0px" }}
        />
      ))}
    </div>
  );
}

function Facts({
  profile,
  type,
}: {
  readonly profile: Profile;
  readonly type: string;
}): JSX.Element {
  const { rowCount, nullCount, distinctCount, range, bars } = profile;
  const shown = (text: string) => (isFloatingType(type) ? shortNumber.format(Number(text)) : text);
  const isUnique = distinctCount === rowCount && rowCount > 1;
  const [top] = bars;
  const isSpread = isFigures(type);
  return (
    <>
      {bars.length > 1 && (isSpread || top.count > 1) && <Bars bars={bars} />}
      {!isSpread && top?.count > 1 && (
        <p>
          <span>most often {top.values[0]}</span>
          <span>{Math.round((100 * top.count) / rowCount) || "<1"}%</span>
        </p>
      )}
      {range && (isSpread || top.count === 1) && (
        <p title={range.join(" to ")}>
          <span>{shown(range[0])}</span>
          {range[0] !== range[1] && <span class="visually-hidden">to</span>}
          {range[0] !== range[1] && <span>{shown(range[1])}</span>}
        </p>
      )}
      <p>
        <span>
          {distinctCount !== undefined &&
            `${isUnique ? "all" : distinctCount.toLocaleString("en-US")} distinct`}
        </span>
        <span class={nullCount > 0 ? "has-nulls" : undefined}>
          {nullCount > 0 ? counted(nullCount, "NULL") : "no NULLs"}
        </span>
      </p>
    </>
  );
}

export function ColumnProfile({
  frame,
  column,
}: {
  frame: DataFrame;
  column: number;
}): JSX.Element {
  const box = useRef<HTMLDivElement>(null);
  const [hasBeenSeen, setHasBeenSeen] = useState(false);
  const { value, error } = useResource(
    async (signal) => (hasBeenSeen ? remembered(frame, column, signal) : undefined),
    [frame, column, hasBeenSeen],
  );

  useEffect(() => {
    const observer = new IntersectionObserver((entries) =>
      setHasBeenSeen((before) => before || entries.some((entry) => entry.isIntersecting)),
    );
    observer.observe(box.current as Element);
    return () => observer.disconnect();
  }, []);

  return (
    <div ref={box} class="profile" aria-busy={!value && error === undefined}>
      {value && <Facts profile={value} type={frame.dtypes[column][1]} />}
      {error !== undefined && <p>{messageOf(error)}</p>}
    </div>
  );
}
