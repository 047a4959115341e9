/**
 * Runs a command over a whole study. {@code FolderJobs} and {@code TableJobs} list the jobs,
 * {@code Batch} runs this process's share of them, and {@code Ledger} remembers what became of each.
 */
package dipolej.cli.batch;
