/** Numbers, sentences, tables, CSV and JSON, in the forms that every report shares. */
@NullMarked
package dev.winnow.study.text;

import org.jspecify.annotations.NullMarked;
