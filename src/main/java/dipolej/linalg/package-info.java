/** Dense linear algebra on EJML's matrices, with the heavy kernels on OpenBLAS where it loads. */
package dipolej.linalg;
