package dev.winnow.report.page;

import com.fasterxml.jackson.databind.JsonNode;

/**
 * A figure on a page.
 *
 * @param kind the function in charts.js or answers.js that draws the data
 */
public record Chart(String kind, String title, String caption, JsonNode data) {}
