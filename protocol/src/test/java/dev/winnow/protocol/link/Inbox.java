package dev.winnow.protocol.link;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** An endpoint that keeps what it hears. */
final class Inbox<I, O> implements Endpoint<I, O> {
    final BlockingQueue<Link<O>> links = new LinkedBlockingQueue<>();
    final BlockingQueue<I> messages = new LinkedBlockingQueue<>();
    final BlockingQueue<Closure> closures = new LinkedBlockingQueue<>();

    static <T> T next(BlockingQueue<T> queue) throws InterruptedException {
        return requireNonNull(queue.poll(30, TimeUnit.SECONDS), "nothing came");
    }

    @Override
    public void opened(Link<O> link) {
        links.add(link);
    }

    @Override
    public void received(Link<O> link, I message) {
        messages.add(message);
    }

    @Override
    public void closed(Link<O> link, Closure why) {
        closures.add(why);
    }
}
