/** The entry of the sandbox's copy of apache-arrow. */
export * from "apache-arrow";
