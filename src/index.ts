/** Sashframe's public API. Whatever is exported here is kept in every later release. */
export { createSession, type SessionOptions } from "./api/create-session.ts";
export * from "./api/index.ts";
