/** Answers with three rows, and computes nothing. */
postMessage([1, 3, 5]);
