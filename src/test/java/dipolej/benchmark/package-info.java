/**
 * Speed, memory and accuracy, which tests never measure. {@code mvn -q -Pbenchmark} runs every
 * {@link dipolej.benchmark.Benchmark} in this package, and {@code mvn -q -Pbenchmark -Donly=<name>} runs the trials
 * whose names start so, or the {@link dipolej.benchmark.Study} of that name.
 */
package dipolej.benchmark;
