package dev.winnow.protocol.link;

import dev.winnow.protocol.ToCoordinator;
import dev.winnow.protocol.ToWorker;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.io.Inet;
import org.apache.pekko.io.TcpSO;
import org.apache.pekko.stream.Materializer;
import org.apache.pekko.stream.TLSClosing;
import org.apache.pekko.stream.javadsl.Sink;
import org.apache.pekko.stream.javadsl.Tcp;

/**
 * Links between machines, always under mutual TLS. The worker opens the only connection, so it needs no address that
 * the coordinator can reach.
 */
public final class Transport {
    /** A peer that is silent for this long is lost. */
    public static final Duration LEASE = Duration.ofSeconds(15);

    private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(5);
    private static final int BACKLOG = 1024;
    private static final List<Inet.SocketOption> OPTIONS = List.of(TcpSO.tcpNoDelay(true));

    private final Tcp tcp;
    private final Materializer materializer;
    private final Secret secret;
    private final Duration lease;
    private final Set<CompletableFuture<Closure>> open = ConcurrentHashMap.newKeySet();

    public Transport(ActorSystem<?> system, Secret secret, Duration lease) {
        this.tcp = Tcp.get(system);
        this.materializer = Materializer.matFromSystem(system);
        this.secret = secret;
        this.lease = lease;
    }

    /** Takes workers until the actor system ends, and returns the port. */
    public int listen(InetSocketAddress address, Endpoint<ToCoordinator, ToWorker> coordinator) throws IOException {
        try {
            return tcp.bindWithTls(
                            address.getHostString(),
                            address.getPort(),
                            secret::serverEngine,
                            BACKLOG,
                            List.of(TcpSO.tcpNoDelay(true), TcpSO.reuseAddress(true)),
                            // The link's own timeout doesn't close a connection that is still in its handshake.
                            Optional.of(lease.multipliedBy(2)),
                            session -> Optional.empty(),
                            TLSClosing.eagerClose())
                    .to(Sink.foreach(connection -> {
                        String peer = connection.remoteAddress().getHostString();
                        track(new TlsLink<>(ToCoordinator.class, coordinator, peer, lease)
                                .run(connection.flow(), materializer));
                    }))
                    .run(materializer)
                    .toCompletableFuture()
                    .join()
                    .localAddress()
                    .getPort();
        } catch (CompletionException e) {
            Throwable cause = e;
            while (cause.getCause() != null) {
                cause = cause.getCause();
            }
            throw new IOException(cause.getMessage(), e);
        }
    }

    /** Tries once to reach a coordinator, from the given local address if there is one. */
    public void dial(
            InetSocketAddress coordinator, Optional<InetSocketAddress> from, Endpoint<ToWorker, ToCoordinator> worker) {
        track(new TlsLink<>(ToWorker.class, worker, coordinator.getHostString(), lease)
                .run(
                        tcp.outgoingConnectionWithTls(
                                coordinator,
                                secret::clientEngine,
                                from,
                                OPTIONS,
                                Optional.of(CONNECT_TIMEOUT),
                                Optional.of(lease.multipliedBy(2)),
                                session -> Optional.empty(),
                                TLSClosing.eagerClose()),
                        materializer));
    }

    /** Completes when the links that are open now have closed. */
    public CompletableFuture<Void> whenAllClosed() {
        return CompletableFuture.allOf(open.toArray(new CompletableFuture<?>[0]));
    }

    private void track(CompletableFuture<Closure> link) {
        open.removeIf(CompletableFuture::isDone);
        open.add(link);
    }
}
