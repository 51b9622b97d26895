// Fields and methods, found through embedding.
import type { Func } from "./tree.ts";
import { funcOf, type MemberId, type StructField, type Type, type TypeOf, underlying, underlyingAs } from "./types.ts";

export interface Member {
  /** The fields to follow. For a field it ends with the field itself. */
  path: StructField[];
  /** Present for a method; it lacks the receiver. */
  signature?: TypeOf<"func">;
  /** Present for a method that is not an interface's. */
  func?: Func;
  /** The way to the member leads through a pointer. */
  indirect: boolean;
}

export function findMember(start: Type, id: MemberId): Member | undefined {
  const queue = [{ type: start, path: [] as StructField[], indirect: false }];
  const seen = new Set<Type>();
  for (const candidate of queue) {
    const outer = underlying(candidate.type);
    const type = outer.kind === "pointer" ? outer.element : candidate.type;
    const { path } = candidate;
    const indirect = candidate.indirect || outer.kind === "pointer";
    if (seen.has(type)) continue;
    seen.add(type);

    const func = type.kind === "named" ? type.method(id) : undefined;
    if (func !== undefined) {
      const { parameters, results, variadic } = func.type;
      return { path, indirect, func, signature: funcOf(parameters.slice(1), results, variadic) };
    }
    const under = underlying(type);
    if (under.kind === "interface" && under.methods.has(id))
      return { path, indirect, signature: under.methods.get(id) };
    for (const field of under.kind === "struct" ? under.fields : []) {
      if (field.id === id) return { path: [...path, field], indirect };
      if (field.embedded) queue.push({ type: field.type, path: [...path, field], indirect });
    }
  }
  return undefined;
}

export const hasPointerReceiver = (func: Func) => func.type.parameters[0].kind === "pointer";

/** Returns the signature of a method in the type's method set. */
export function methodSignature(type: Type, id: MemberId): TypeOf<"func"> | undefined {
  const outer = underlying(type);
  if (outer.kind === "pointer" && (outer !== type || underlying(outer.element).kind === "interface")) return undefined;
  const member = findMember(type, id);
  return member?.func && hasPointerReceiver(member.func) && !member.indirect ? undefined : member?.signature;
}

export function implementsInterface(type: Type, target: Type): boolean {
  return [...underlyingAs(target, "interface").methods].every(([id, wanted]) => methodSignature(type, id) === wanted);
}
