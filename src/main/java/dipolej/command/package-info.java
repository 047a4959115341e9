/**
 * The SciJava commands. Each declares its keys once, as parameter fields; the dialog, the macro options, the shell and
 * the reference page are all made from those. A command reads its inputs, calls the library and hands its results to a
 * {@link dipolej.command.Job}, which writes and shows them only when all of the work has succeeded.
 */
package dipolej.command;
