/** Reads the rows and the numbers of a delimited file or a workbook. */
@NullMarked
package dev.winnow.study.table;

import org.jspecify.annotations.NullMarked;
