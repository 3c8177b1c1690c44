/** The smallest box, ball, cylinder and other containers around points, with a lower bound. */
export { MinboxError, type Progress } from "./engine.js";
export * from "./files.js";
export type * from "./options.js";
export type * from "./results.js";
export * from "./solve.js";
