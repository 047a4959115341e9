/** The shell entry, for clusters and scripts. Unlike a headless ImageJ, it has an exit status. */
package dipolej.cli;
