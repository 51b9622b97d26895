// The runtime of translated programs. Every name exported here is in scope in the generated code.
export * from "./interfaces.ts";
export * from "./maps.ts";
export * from "./narrow.ts";
export * from "./natives.ts";
export * from "./panics.ts";
export * from "./pointers.ts";
export * from "./slices.ts";
export * from "./strings.ts";
export * from "./wide.ts";
