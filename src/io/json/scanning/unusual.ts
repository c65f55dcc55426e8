/** Thrown where a JSON file has something that the kernels leave to the full parser to read or explain. */
export class Unusual extends Error {}
