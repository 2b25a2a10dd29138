package dev.winnow.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** The files in deploy/. Their servers run in a namespace that has only loopback. */
@Tag("system")
class DeploySystemIT {
    private static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
    private static final String DEPLOY = ROOT + "/deploy/";

    private final Path folder;
    private final Cluster cluster;
    private final Path launcher;

    DeploySystemIT(@TempDir Path folder) throws IOException {
        this.folder = folder;
        cluster = new Cluster(folder, "127.0.0.1");
        String java =
                Processes.winnowCommand().stream().map(word -> "'" + word + "'").collect(Collectors.joining(" "));
        launcher = cluster.desk.write(
                "the user's winnow", "#!/bin/sh\nXDG_CACHE_HOME=" + folder + " exec " + java + " \"$@\"\n");
        assertThat(launcher.toFile().setExecutable(true)).isTrue();
    }

    @AfterEach
    void endProcesses() {
        cluster.close();
    }

    @Test
    void workersAreStartedAndStoppedOverSsh() throws Exception {
        try (Namespace host = Namespace.create("ssh", cluster.processes)) {
            host.run(
                    "ssh-keygen -q -N '' -t ed25519 -f id; ssh-keygen -q -N '' -t ed25519 -f host; mkdir -p /run/sshd");
            Path server = cluster.desk.write(
                    "sshd_config", """
                    ListenAddress 127.0.0.1:2222
                    HostKey HOME/host
                    AuthorizedKeysFile HOME/id.pub
                    PidFile none
                    StrictModes no
                    UsePAM yes
                    SetEnv XDG_STATE_HOME=HOME/state
                    """.replace(" HOME", " " + folder).replace("=HOME", "=" + folder));
            cluster.desk.write("known", "[127.0.0.1]:2222 " + Files.readString(folder.resolve("host.pub")));
            cluster.desk.write("config", "HostName 127.0.0.1\nPort 2222\nIdentityFile id\nUserKnownHostsFile known\n");
            cluster.desk.write("hosts", "# Two names for this machine.\r\nalpha 1\r\n\r\nbeta 2 # faster");
            host.start(List.of("/usr/sbin/sshd", "-D", "-e", "-f", server.toString()))
                    .await("Server listening");
            String workers = DEPLOY + "ssh-workers %s hosts --ssh-config config";
            cluster.openGate();

            host.run(workers.formatted("start") + " --stay --secret key --join " + cluster.address + " --winnow \""
                    + launcher + "\"");
            Reply reply = host.start(cluster.coordinatorCommand(2)).finish();

            cluster.assertUndisturbed(reply);
            assertThat(reply.json().at("/execution/slots").asInt()).isEqualTo(3);
            assertThat(host.run(workers.formatted("status"))).contains("alpha: running", "beta: running");
            Path pid = Files.copy(folder.resolve("state/winnow/alpha/pid"), folder.resolve("pid"));
            host.run(workers.formatted("stop"));
            Processes.awaitGone(pid);
            assertThat(folder.resolve("state/winnow/alpha/key.p12")).doesNotExist();
        }
    }

    @Test
    void aSlurmJobThatIsSignalledIsResumedByTheNext() throws Exception {
        try (Namespace host = Namespace.create("slurm", cluster.processes)) {
            Path conf = cluster.desk.write("slurm.conf", """
                    ClusterName=test
                    SlurmctldHost=localhost(127.0.0.1)
                    CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
                    AuthType=auth/none
                    CredType=cred/none
                    MpiDefault=none
                    ProctrackType=proctrack/linuxproc
                    SelectType=select/cons_tres
                    SlurmdParameters=config_overrides
                    StateSaveLocation=HOME/state
                    SlurmdSpoolDir=HOME/spool
                    SlurmctldPidFile=HOME/slurmctld.pid
                    SlurmdPidFile=HOME/slurmd.pid
                    MailProg=/bin/true
                    NodeName=localhost NodeAddr=127.0.0.1 CPUs=2
                    PartitionName=all Nodes=ALL Default=YES
                    """.replace("HOME", folder.toString()));
            // No cgroup is used, and this plugin, unlike the default, doesn't look for one.
            cluster.desk.write("cgroup.conf", "CgroupPlugin=cgroup/v1\n");
            // Without an address beyond loopback, the resolver refuses even 127.0.0.1 to Slurm's way of asking.
            host.run("mkdir state spool; ip addr add 10.77.0.1/32 dev lo");
            host.start(List.of("slurmctld", "-D", "-f", conf.toString())).await("Running as primary");
            host.start(List.of("slurmd", "-D", "-N", "localhost", "-f", conf.toString()))
                    .await("slurmd started");
            List<String> submit = List.of(
                    "env",
                    "SLURM_CONF=" + conf,
                    "WINNOW=" + launcher,
                    "WINNOW_HOST=127.0.0.1",
                    "sbatch",
                    "--ntasks=2",
                    "--output=job.log",
                    DEPLOY + "winnow.sbatch",
                    "cluster.yaml",
                    "run",
                    "--wait-for=2");

            host.start(submit).finish();
            cluster.awaitGate();
            host.run("SLURM_CONF=" + conf + " scancel --batch --signal=TERM 1");
            assertThat(exitStatus(host, conf, 1)).isEqualTo(3);
            cluster.openGate();
            host.start(submit).finish();
            int status = exitStatus(host, conf, 2);

            String log = Files.readString(folder.resolve("job.log"));
            cluster.assertUndisturbed(new Reply(status, Files.readString(cluster.out.resolve("result.json")), log));
            assertThat(log).contains("The run was interrupted", "of 2 workers");
            assertThat(folder).isDirectoryNotContaining("glob:**/.winnow-key*");
        }
    }

    /** Waits for the job to end, as {@code sbatch --wait} would, but that looks only twice a minute. */
    private static int exitStatus(Namespace host, Path conf, int job) throws Exception {
        String show = "SLURM_CONF=" + conf + " scontrol show job " + job;
        Processes.await("the end of job " + job, () -> host.run(show).matches("(?s).*JobState=(COMPLETED|FAILED).*"));
        return Integer.parseInt(StringUtils.substringBetween(host.run(show), " ExitCode=", ":"));
    }

    @Test
    void theSystemdUnitIsValidAndItsCommandIsAWorkers() throws Exception {
        Reply verified = cluster.processes
                .start(List.of("systemd-analyze", "verify", DEPLOY + "winnow-worker.service"))
                .finish();
        assertThat(verified).isEqualTo(new Reply(0, "", ""));

        String command = StringUtils.substringBetween(
                Files.readString(Path.of(DEPLOY, "winnow-worker.service")), "winnow.jar ", "\n");
        assertOnlyTheSecretIsMissing(
                Stream.of(command.replace("${WINNOW_JOIN}", "127.0.0.1:1").split(" ")));
    }

    @Test
    void theKubernetesJobsParseAndTheirCommandsAreWinnows() throws IOException {
        List<JsonNode> documents = new ArrayList<>();
        new Load(LoadSettings.builder().build())
                .loadAllFromString(Files.readString(Path.of(DEPLOY, "kubernetes.yaml")))
                .forEach(document -> documents.add(new ObjectMapper().valueToTree(document)));
        Function<Integer, Stream<String>> arguments = job -> documents
                .get(job)
                .at("/spec/template/spec/containers/0/args")
                .valueStream()
                .map(JsonNode::asText);

        assertThat(documents.get(0).at("/spec/selector"))
                .isEqualTo(documents.get(1).at("/spec/template/metadata/labels"));
        assertOnlyTheSecretIsMissing(
                Stream.concat(Stream.of("run", ROOT + "/examples/inventory.yaml"), arguments.apply(1)));
        assertOnlyTheSecretIsMissing(arguments.apply(2));
    }

    @Test
    void theContainerFileCopiesWhatTheBuildMakes() throws IOException {
        assertThat(Files.readAllLines(Path.of(DEPLOY, "Containerfile")).stream()
                        .filter(line -> line.startsWith("COPY --from")))
                .isNotEmpty()
                .allSatisfy(line -> assertThat(ROOT.resolve(line.split(" ")[2].replaceFirst("/winnow/", "")))
                        .exists());
    }

    /** The secret is read after every option is checked, and before any socket is opened. */
    private static void assertOnlyTheSecretIsMissing(Stream<String> arguments) {
        assertThat(Reply.of(arguments.toArray()).err()).contains("key.p12: can't use it as the secret");
    }
}
