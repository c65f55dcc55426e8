/** Kernels that order, group and move rows. */
