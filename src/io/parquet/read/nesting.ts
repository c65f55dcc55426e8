/** Reads a Parquet schema as nested types, and puts shredded columns together again (Dremel, Melnik et al.). */
import type { SchemaTree } from "hyparquet";
import { getMaxDefinitionLevel, getMaxRepetitionLevel } from "hyparquet/src/schema.js";
import { take } from "../../../columns/select.ts";
import { validityWhere } from "../../../columns/validity.ts";
import type { Vector } from "../../../columns/vector.ts";
import { MAX_NESTING } from "../../../plan/limits.ts";
import { arrayType, type DataType, mapType, structType } from "../../../plan/types/data-type.ts";
import type { Hint } from "../hints.ts";
import { type LeafType, leafType } from "./leaf-types.ts";
import type { Leaf } from "./leaves.ts";
import type { Levels } from "./pages.ts";

export interface LeafNode {
  readonly kind: "leaf";
  readonly type: DataType;
  readonly path: SchemaTree[];
  readonly leafType: LeafType;
}

/** `definition` is the level from which the list or struct is not NULL. */
export type Node =
  | LeafNode
  | {
      readonly kind: "struct";
      readonly type: DataType;
      readonly definition: number;
      readonly parts: readonly Node[];
    }
  | {
      readonly kind: "list";
      readonly type: DataType;
      readonly definition: number;
      /** The levels of an entry that is one element of the list. */
      readonly each: Levels;
      readonly element: Node;
    };

function isAnnotated({ element }: SchemaTree, annotation: "LIST" | "MAP"): boolean {
  return (element.logical_type?.type ?? element.converted_type ?? "").startsWith(annotation);
}

/** A list whose repeated node is the last of `path`. */
function listNode(path: SchemaTree[], type: DataType, element: Node): Node {
  const each = {
    definition: getMaxDefinitionLevel(path),
    repetition: getMaxRepetitionLevel(path.slice(1)),
  };
  return { kind: "list", type, definition: each.definition - 1, each, element };
}

function structNode(path: SchemaTree[], hint: Hint | undefined): Node & { kind: "struct" } {
  const { children } = path[path.length - 1];
  const parts = children.map((child, index) => nodeOf([...path, child], hint?.parts?.[index]));
  const type = structType(
    children.map(({ element }, index) => ({ name: element.name, type: parts[index].type })),
  );
  return { kind: "struct", type, definition: getMaxDefinitionLevel(path), parts };
}

/** One value of the last of `path`, whether or not that repeats. */
function valueNode(path: SchemaTree[], hint: Hint | undefined): Node {
  const tree = path[path.length - 1];
  const [child] = tree.children;
  if (!child) {
    const leaf = leafType(tree.element, hint);
    return { kind: "leaf", type: leaf.type, path, leafType: leaf };
  }
  const repeats = tree.children.length === 1 && child.element.repetition_type === "REPEATED";
  const inner = [...path, child];
  if (repeats && isAnnotated(tree, "MAP") && child.children.length === 2) {
    const entry = structNode(inner, hint);
    return listNode(inner, mapType(entry.parts[0].type, entry.parts[1].type), entry);
  }
  if (repeats && isAnnotated(tree, "LIST")) {
    // In older files the repeated node is the element itself; the format lists the signs of that.
    const isElement =
      child.children.length !== 1 ||
      ["array", `${tree.element.name}_tuple`].includes(child.element.name);
    const element = isElement
      ? valueNode(inner, hint?.parts?.[0])
      : nodeOf([...inner, child.children[0]], hint?.parts?.[0]);
    return listNode(inner, arrayType(element.type), element);
  }
  return structNode(path, hint);
}

export function nodeOf(path: SchemaTree[], hint: Hint | undefined): Node {
  if (path.length >= MAX_NESTING) {
    throw new Error(`its types are nested more than ${MAX_NESTING} deep`);
  }
  const value = valueNode(path, hint);
  const isBareList = path[path.length - 1].element.repetition_type === "REPEATED";
  return isBareList ? listNode(path, arrayType(value.type), value) : value;
}

/** In the order of the file's columns. */
export function leavesOf(node: Node): LeafNode[] {
  if (node.kind === "leaf") {
    return [node];
  }
  return node.kind === "list" ? leavesOf(node.element) : node.parts.flatMap(leavesOf);
}

function starts({ definition, repetition }: Leaf, entry: number, levels: Levels): boolean {
  return (
    definition[entry] >= levels.definition &&
    (repetition.length === 0 || repetition[entry] <= levels.repetition)
  );
}

/** The entries that start an element at `levels`. */
function entriesAt(leaf: Leaf, levels: Levels): Int32Array {
  const entries = new Int32Array(leaf.definition.length);
  let count = 0;
  for (let entry = 0; entry < entries.length; entry++) {
    entries[count] = entry;
    count += starts(leaf, entry, levels) ? 1 : 0;
  }
  return entries.subarray(0, count);
}

/** Any leaf below a node tells its shape, so the first is used. */
export function assemble(
  node: Node,
  leaves: ReadonlyMap<LeafNode, Leaf>,
  levels: Levels = { definition: 0, repetition: 0 },
): Vector {
  const leaf = leaves.get(leavesOf(node)[0]) as Leaf;
  if (node.kind === "leaf") {
    return leaf.repetition.length === 0 ? leaf.values : take(leaf.values, entriesAt(leaf, levels));
  }
  const entries = entriesAt(leaf, levels);
  const { length } = entries;
  const validity = validityWhere(length, (row) => leaf.definition[entries[row]] >= node.definition);
  if (node.kind === "struct") {
    const fields = node.parts.map((part) => assemble(part, leaves, levels));
    if (fields.some((field) => field.length !== length)) {
      throw new Error("the fields of a struct differ in length");
    }
    return { layout: "struct", type: node.type, length, validity, fields };
  }
  const offsets = new Int32Array(length + 1);
  for (let row = 0; row < length; row++) {
    offsets[row + 1] = offsets[row];
    for (let entry = entries[row]; entry < (entries[row + 1] ?? leaf.definition.length); entry++) {
      offsets[row + 1] += starts(leaf, entry, node.each) ? 1 : 0;
    }
  }
  const elements = assemble(node.element, leaves, node.each);
  return { layout: "list", type: node.type, length, validity, offsets, elements };
}
