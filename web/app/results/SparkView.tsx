/** The result's plan as Spark SQL and as a PySpark script, ready to copy. */
import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { DataFrame } from "sashframe";
import { sparkSqlOf, toPySpark } from "sashframe/tooling";
import { Code } from "../../components/Code.tsx";
import { CopyButton } from "../../components/CopyButton.tsx";
import { Icon } from "../../components/Icon.tsx";
import { Message } from "../../components/Message.tsx";
import { Segmented } from "../../components/Segmented.tsx";
import { messageOf } from "../../runner/index.ts";

const FORMS = [
  { value: "sql", label: "Spark SQL" },
  { value: "python", label: "PySpark" },
] as const;

type Form = (typeof FORMS)[number]["value"];

function translate(frame: DataFrame, form: Form): { code?: string; refusal?: string } {
  try {
    return { code: form === "sql" ? sparkSqlOf(frame) : toPySpark(frame) };
  } catch (thrown) {
    return { refusal: messageOf(thrown) };
  }
}

export function SparkView({ frame }: { readonly frame: DataFrame }): JSX.Element {
  const [form, setForm] = useState<Form>("sql");
  const { code, refusal = "" } = useMemo(() => translate(frame, form), [frame, form]);
  return (
    <div class="spark">
      <div class="spark-tools">
        <Segmented label="Form of the program" options={FORMS} value={form} onChange={setForm} />
        {code && <CopyButton text={code} />}
        <span class="muted">The same query, for a cluster that runs Apache Spark 4.</span>
      </div>
      {code ? (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: what scrolls must be reachable by keyboard.
        <pre tabIndex={0}>
          <Code code={code} language={form} />
        </pre>
      ) : (
        <p class="notice warning">
          <Icon name="alert" />
          <Message text={refusal} />
        </p>
      )}
    </div>
  );
}
