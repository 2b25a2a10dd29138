/** How messages travel: directly within a process, or over one TLS connection that the worker opens. */
@NullMarked
package dev.winnow.protocol.link;

import org.jspecify.annotations.NullMarked;
