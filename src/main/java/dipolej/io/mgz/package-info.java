/** FreeSurfer's volumes: MGH, and its gzipped form MGZ. */
package dipolej.io.mgz;
