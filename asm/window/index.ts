/** Kernels that find frame bounds and aggregate over them. */
