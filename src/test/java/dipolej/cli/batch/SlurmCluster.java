package dipolej.cli.batch;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.InputStream;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.ServerSocket;
import java.net.UnknownHostException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A real Slurm of one node: munged, slurmctld and slurmd as foreground processes, on loopback, in one folder. */
final class SlurmCluster implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(5);
    private static final List<String> PROGRAMS = List.of("munged", "slurmctld", "slurmd", "sbatch", "sinfo", "squeue");

    private final Path folder;
    private final Deque<Process> daemons = new ArrayDeque<>();

    SlurmCluster(Path folder) {
        this.folder = folder;
    }

    /** Skips the test where Slurm is missing, or where its daemons could not be kept to loopback. */
    void start() throws Exception {
        assumeTrue(PROGRAMS.stream().allMatch(name -> find(name).isPresent()), "Skipped: Slurm is not installed.");
        assumeTrue(System.getProperty("user.name").equals("root"), "Skipped: slurmd needs root.");
        Optional<String> host = hostNameOnLoopback();
        List<String> onLoopback = host.isPresent() ? List.of() : asLocalhost();
        Files.write(folder.resolve("munge.key"), new SecureRandom().generateSeed(128));
        Files.setPosixFilePermissions(folder.resolve("munge.key"), PosixFilePermissions.fromString("rw-------"));
        Files.writeString(folder.resolve("slurm.conf"), configuration(host.orElse("localhost")));
        daemon(List.of(), "munged", "--foreground", "--force", "--socket=" + folder.resolve("munge.socket"),
            "--key-file=" + folder.resolve("munge.key"), "--pid-file=" + folder.resolve("munged.pid"),
            "--seed-file=" + folder.resolve("munged.seed"));
        await("munged", () -> Files.exists(folder.resolve("munge.socket")));
        daemon(onLoopback, "slurmctld", "-D");
        daemon(onLoopback, "slurmd", "-D", "-N", "node");
        await("an idle node", () -> client("sinfo", "--noheader", "--format=%t").equals("idle"));
    }

    /** The daemons bind to the host's name. Where that is not loopback, they are given a host name of their own. */
    private static List<String> asLocalhost() throws IOException, InterruptedException {
        assumeTrue(find("unshare").isPresent() && new ProcessBuilder("unshare", "--uts", "true").start().waitFor() == 0,
            "Skipped: the host's name is not a loopback address, and unshare --uts is not allowed.");
        return List.of("unshare", "--uts", "sh", "-c", "hostname localhost && exec \"$@\"", "sh");
    }

    private static Optional<String> hostNameOnLoopback() throws IOException {
        String name = Files.readAllLines(Path.of("/proc/sys/kernel/hostname")).get(0);
        try {
            return Stream.of(InetAddress.getAllByName(name)).allMatch(InetAddress::isLoopbackAddress)
                ? Optional.of(name) : Optional.empty();
        } catch (UnknownHostException unresolved) {
            return Optional.empty();
        }
    }

    /** On a machine with no network, Slurm resolves not even 127.0.0.1 unless it may also use IPv6. */
    private static boolean isOffline() throws IOException {
        return NetworkInterface.networkInterfaces().flatMap(NetworkInterface::inetAddresses)
            .noneMatch(address -> address instanceof Inet4Address && !address.isLoopbackAddress());
    }

    private String configuration(String host) throws IOException {
        InetAddress loopback = InetAddress.getLoopbackAddress();
        try (ServerSocket controller = new ServerSocket(0, 1, loopback);
                ServerSocket node = new ServerSocket(0, 1, loopback)) {
            return """
                ClusterName=test
                SlurmctldHost=localhost(%4$s)
                SlurmctldPort=%2$s
                SlurmdPort=%3$s
                CommunicationParameters=NoCtldInAddrAny,NoInAddrAny%5$s
                AuthInfo=socket=%1$s/munge.socket
                StateSaveLocation=%1$s/state
                SlurmdSpoolDir=%1$s/spool
                SlurmctldPidFile=%1$s/slurmctld.pid
                SlurmdPidFile=%1$s/slurmd.pid
                ProctrackType=proctrack/linuxproc
                SelectType=select/cons_tres
                SelectTypeParameters=CR_CPU
                SlurmdParameters=config_overrides
                SchedulerParameters=batch_sched_delay=0
                NodeName=node NodeHostname=localhost NodeAddr=%4$s CPUs=2
                PartitionName=all Nodes=node Default=YES State=UP
                """.formatted(folder, controller.getLocalPort(), node.getLocalPort(), host,
                    isOffline() ? ",EnableIPv6" : "");
        }
    }

    /** Submits a command as a job array, and waits until every task has ended. */
    void runArray(String tasks, List<String> command) throws Exception {
        Path script = Files.writeString(folder.resolve("job.sh"), "#!/bin/sh\nexec \"$@\"\n");
        String id = client(Stream.concat(Stream.of("sbatch", "--parsable", "--array=" + tasks,
            "--output=" + folder.resolve("task-%a.log"), script.toString()), command.stream()).toArray(String[]::new));
        assertTrue(id.matches("\\d+"), id);
        await("the array's end", () -> client("squeue", "--noheader").isEmpty());
    }

    private ProcessBuilder process(List<String> wrapper, String... words) {
        List<String> command = new ArrayList<>(List.of(words));
        command.set(0, find(words[0]).orElseThrow().toString());
        command.addAll(0, wrapper);
        ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
        builder.environment().keySet().removeIf(name -> name.matches("(SLURM|SBATCH|SQUEUE|SINFO)_.*"));
        builder.environment().put("SLURM_CONF", folder.resolve("slurm.conf").toString());
        return builder;
    }

    private void daemon(List<String> wrapper, String... words) throws IOException {
        daemons.push(process(wrapper, words).redirectOutput(folder.resolve(words[0] + ".log").toFile()).start());
    }

    private String client(String... words) throws IOException {
        try (InputStream output = process(List.of(), words).start().getInputStream()) {
            return new String(output.readAllBytes(), StandardCharsets.UTF_8).strip();
        }
    }

    private void await(String what, Callable<Boolean> happened) throws Exception {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (!happened.call()) {
            if (System.nanoTime() > deadline || !daemons.stream().allMatch(Process::isAlive)) {
                throw new AssertionError("Waited in vain for " + what + ":\n" + logs());
            }
            Thread.sleep(250);
        }
    }

    /** All that the daemons and the tasks have printed. */
    String logs() throws IOException {
        StringBuilder text = new StringBuilder();
        try (DirectoryStream<Path> logs = Files.newDirectoryStream(folder, "*.log")) {
            for (Path log : logs) {
                text.append(log.getFileName()).append(":\n").append(Files.readString(log));
            }
        }
        return text.toString();
    }

    private static Optional<Path> find(String program) {
        return Stream.of("/usr/sbin", "/usr/bin", "/usr/local/sbin", "/usr/local/bin")
            .map(place -> Path.of(place, program)).filter(Files::isExecutable).findFirst();
    }

    @Override
    public void close() {
        for (Process daemon : daemons) {
            daemon.descendants().forEach(ProcessHandle::destroy);
            daemon.destroy();
            daemon.onExit().completeOnTimeout(daemon, 20, TimeUnit.SECONDS).join().destroyForcibly();
        }
    }
}
