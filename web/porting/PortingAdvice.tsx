/** Under a run's error: what to write instead, where the cause is a habit from Spark. */
import type { JSX } from "preact";
import { Message } from "../components/Message.tsx";
import type { ErrorOutput } from "../runner/index.ts";
import { useResource } from "../views/data/use-resource.ts";
import "./porting.css";
import { manualUrl } from "../manual/address.ts";

interface AdviceProps {
  readonly error: ErrorOutput;
  /** The program that was run. */
  readonly code: string;
}

export function PortingAdvice({ error, code }: AdviceProps): JSX.Element | null {
  const { value: advice, pending } = useResource(
    async () => (await import("./failure.ts")).adviceOnFailure(error, code),
    [error],
  );
  return advice && !pending ? (
    <p class="failure-advice">
      <Message text={advice} />{" "}
      <a href={manualUrl("porting.html")} target="_blank" rel="noopener">
        Porting from Spark
      </a>
    </p>
  ) : null;
}
