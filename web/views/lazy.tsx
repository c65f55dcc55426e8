/** Fetches a component's code when it is first shown. */
import type { FunctionComponent } from "preact";
import { useResource } from "./data/use-resource.ts";
import { Placeholder } from "./Status.tsx";

export function lazy<Props extends object>(
  load: () => Promise<FunctionComponent<Props>>,
): FunctionComponent<Props> {
  return (props) => {
    const { value: Component, error } = useResource(load, []);
    return Component ? <Component {...props} /> : <Placeholder error={error} />;
  };
}
