package dev.winnow.protocol.link;

/** The way to one peer. Messages arrive in order, until the link closes. Any thread may use it. */
public interface Link<M> {
    /** Never blocks. A message on a closed link is lost. */
    void send(M message);

    /** Closes once what was sent has left. */
    void close();

    /** Whether the peer is in another process. */
    boolean isRemote();
}
