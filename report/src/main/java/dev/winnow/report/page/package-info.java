/** HTML pages that work offline. Their charts are data here, and drawn by scripts with Apache ECharts. */
@NullMarked
package dev.winnow.report.page;

import org.jspecify.annotations.NullMarked;
