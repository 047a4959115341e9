/**
 * Text tables as people save them. Every text file that DipoleJ reads is decoded by {@link
 * dipolej.io.table.TextFiles}, and every table is split and its numbers parsed here, so that an encoding, a separator
 * or a decimal comma is handled once.
 */
package dipolej.io.table;
