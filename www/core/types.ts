// Every type of the Rust core, as tsify wrote it.
export type * from "../generated/core.js";
