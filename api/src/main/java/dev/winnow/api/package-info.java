/** What a model author writes against. Start with {@link dev.winnow.api.Model}. */
@NullMarked
package dev.winnow.api;

import org.jspecify.annotations.NullMarked;
