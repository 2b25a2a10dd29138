package dev.winnow.protocol.link;

/**
 * Hears what happens on links. It is called from any thread and must not block.
 *
 * @param <I> what it receives
 * @param <O> what it sends
 */
public interface Endpoint<I, O> {
    /** The peer has proved that it holds the secret, and speaks this protocol. */
    void opened(Link<O> link);

    void received(Link<O> link, I message);

    /** The last call for a link, whether or not it ever opened. */
    void closed(Link<O> link, Closure why);
}
