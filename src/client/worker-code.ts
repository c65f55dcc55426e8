/** The whole worker as one classic script. The library's build writes it here. */
export const WORKER_CODE: string = "The worker is not built.";
