/** The parts of fflate that write a zip, by name, so that a bundler can leave out the rest. */
export { Zip, ZipPassThrough } from "fflate";
