package dev.winnow.coordinator.journal;

import dev.winnow.selection.problem.Prior;
import java.util.List;
import java.util.Map;

/**
 * What a journal knows before the first task.
 *
 * @param study resolved, as JSON, without its prior data
 * @param systems packed, if the study doesn't list them itself; else empty
 * @param folders where the study's folder may be: relative to the run's, and absolute
 * @param modelHashes the SHA-256 of each of the model's files, by its path from the study's folder
 */
@SuppressWarnings("ArrayRecordComponent")
public record Header(
        String study, byte[] systems, List<String> folders, Map<String, String> modelHashes, Prior prior) {}
