/** The steps that a query ran, each with its time, its rows and the algorithms that it chose. */
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import type { DataFrame, FrameBoundary, StepDescription, WindowFrame } from "sashframe";
import { CopyButton } from "../../components/CopyButton.tsx";
import { duration } from "../../components/wording.ts";
import "./plan.css";

/** A generated query can have thousands of steps or functions; the text form still lists them all. */
const MOST_LISTED = 200;

function boundText(bound: FrameBoundary): string {
  if (bound.direction === "CURRENT") {
    return "CURRENT ROW";
  }
  const offset = String(bound).slice(bound.direction.length + 1, -1);
  return `${bound.isUnbounded ? "UNBOUNDED" : offset} ${bound.direction}`;
}

function frameText({ type, start, end }: WindowFrame): string {
  return `${type} ${boundText(start)} to ${boundText(end)}`;
}

function WindowFunctions({ step }: { readonly step: StepDescription }): JSX.Element {
  return (
    <ul class="plan-functions">
      {step.windowFunctions.slice(0, MOST_LISTED).map((call, index) => (
        <li key={index}>
          <code>
            {call.alias} = {call.name}({call.isDistinct && "DISTINCT "}
            {call.isStar ? "*" : call.arguments.join(", ")})
          </code>
          {!call.isPivotResult && <code class="muted">{frameText(call.frame)}</code>}
          <span class="badge">{call.evaluator}</span>
        </li>
      ))}
    </ul>
  );
}

interface StepProps {
  readonly step: StepDescription;
  readonly index: number;
  readonly total: number;
}

function Step({ step, index, total }: StepProps): JSX.Element {
  const { operator, detail, inputs, measured, windowFunctions } = step;
  const followsOn = inputs.every((input) => input === index - 1);
  const algorithms = (measured?.algorithms ?? []).filter(
    (name) => !windowFunctions.some(({ evaluator }) => evaluator === name),
  );
  const share = total > 0 ? (measured?.milliseconds ?? 0) / total : 0;
  return (
    <tr>
      <td class="plan-number">
        <span>{index + 1}</span>
      </td>
      <th scope="row">
        <p class="plan-step">
          <strong>
            {operator.replace(/(?<=.)[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)}
          </strong>
          {!followsOn && (
            <span class="muted">of {inputs.map((input) => input + 1).join(" and ")}</span>
          )}
          <code>{detail}</code>
          {algorithms.map((name) => (
            <span key={name} class="badge">
              {name}
            </span>
          ))}
        </p>
        {windowFunctions.length > 0 && <WindowFunctions step={step} />}
      </th>
      <td class="plan-figure">{measured?.rowCount.toLocaleString("en-US")}</td>
      <td class="plan-figure">
        {measured && duration(measured.milliseconds)}
        <div class="plan-share" style={{ "--share": `${100 * share}%` }} />
      </td>
    </tr>
  );
}

export function Plan({ frame }: { readonly frame: DataFrame }): JSX.Element {
  const { steps } = useMemo(() => frame.describePlan(), [frame]);
  const text = useMemo(() => frame.explain(), [frame]);
  const total = steps.reduce((sum, { measured }) => sum + (measured?.milliseconds ?? 0), 0);
  return (
    <div class="plan">
      <table aria-label="The query's steps">
        <thead>
          <tr>
            <th scope="col" colSpan={2}>
              Step and algorithm
            </th>
            <th scope="col" class="plan-figure">
              Rows
            </th>
            <th scope="col" class="plan-figure">
              Time
            </th>
          </tr>
        </thead>
        <tbody>
          {steps.slice(0, MOST_LISTED).map((step, index) => (
            <Step key={index} step={step} index={index} total={total} />
          ))}
        </tbody>
        <tfoot>
          <tr>
            <th scope="row" colSpan={3}>
              {steps.length > MOST_LISTED ? `All ${steps.length} steps` : "Total"}
            </th>
            <td class="plan-figure">{duration(total)}</td>
          </tr>
        </tfoot>
      </table>
      <details>
        <summary>As explain() prints it</summary>
        <pre>{text}</pre>
        <CopyButton text={text} />
      </details>
    </div>
  );
}
