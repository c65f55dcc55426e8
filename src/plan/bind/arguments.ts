/** Puts a call's named arguments in the places that its function's definition gives them. */
import { atSpan, SashframeError } from "../errors.ts";
import type { Call, Expression } from "../expression/expression.ts";
import type { FunctionDefinition } from "../functions/definition.ts";
import { didYouMean } from "../suggest.ts";

function refuse(message: string, { span }: Expression): never {
  return atSpan(span, () => {
    throw new SashframeError("INVALID_ARGUMENT", message);
  });
}

/** The arguments in order, with a default for each that is left out and has one. */
export function positionalArguments(definition: FunctionDefinition, call: Call): Expression[] {
  const { parameters = [], signature, arity } = definition;
  const names = parameters.map(({ name }) => name);
  const given: Expression[] = [];
  let isAfterName = false;
  for (const arg of call.args) {
    if (arg.kind !== "alias" || !arg.namesParameter) {
      if (isAfterName) {
        refuse("An argument without a name cannot follow a named one.", arg);
      }
      const parameter = parameters[given.length];
      if (parameter?.byNameOnly) {
        refuse(`Name this argument, as in ${parameter.name} => …: ${signature}.`, arg);
      }
      given.push(arg);
      continue;
    }
    const position = names.indexOf(arg.name.toLowerCase());
    if (position < 0) {
      const advice =
        names.length > 0 ? didYouMean(arg.name, names) : " Give the arguments in order.";
      refuse(`${signature} has no parameter \`${arg.name}\`.${advice}`, arg);
    }
    if (given[position]) {
      refuse(`The parameter \`${arg.name}\` of \`${call.name}\` is given twice.`, arg);
    }
    given[position] = arg.operand;
    isAfterName = true;
  }
  parameters.forEach((parameter, position) => {
    const value = given[position] ?? parameter.default;
    if (value) {
      given[position] = value;
    } else if (position < Math.max(given.length, arity[0])) {
      refuse(`\`${call.name}\` needs a value for \`${parameter.name}\`: ${signature}.`, call);
    }
  });
  return given;
}
