// Addresses and stores. Both record which variables and types can change.
import type { Scope } from "./scope.ts";
import type { Value } from "./tree.ts";
import { categoryOf, elementOf, isAggregate, pointerTo, type Type, underlying } from "./types.ts";

/** Returns the struct or array that directly holds a place. */
export function containerOf(place: Value): Value | undefined {
  const isPart = place.kind === "field" || (place.kind === "index" && categoryOf(place.operands[0].type) === "array");
  return isPart ? place.operands[0] : undefined;
}

function markMutable(scope: Scope, type: Type): void {
  if (isAggregate(type)) scope.program.mutableTypes.add(underlying(type));
}

/** Records a store to the place, and returns the outermost value that it changes. */
export function markChanged(scope: Scope, place: Value): Value {
  const container = containerOf(place);
  if (place.kind === "variable") place.variable.changed = true;
  if (container === undefined) return place;
  markMutable(scope, container.type);
  return markChanged(scope, container);
}

export function addressOf(scope: Scope, place: Value): Value {
  if (place.kind === "composite") return allocate(scope, place);
  markMutable(scope, place.type);
  const outermost = markChanged(scope, place);
  if (outermost.kind === "variable") outermost.variable.addressed = true;
  return { kind: "address", type: pointerTo(place.type), operands: [place] };
}

export function allocate(scope: Scope, value: Value): Value {
  markMutable(scope, value.type);
  return { kind: "new", type: pointerTo(value.type), operands: [value] };
}

/** Follows a pointer; any other value is returned as it is. */
export function dereference(value: Value): Value {
  if (categoryOf(value.type) !== "pointer") return value;
  return { kind: "dereference", type: elementOf(value.type), operands: [value] };
}
