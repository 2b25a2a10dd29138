package dev.winnow.cli;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;

/** Changes a journal as no version of Winnow would. */
final class Sql {
    private Sql() {}

    static void change(Path journal, String... statements) {
        try (Connection connection = DriverManager.getConnection("jdbc:sqlite:" + journal);
                Statement change = connection.createStatement()) {
            for (String statement : statements) {
                change.execute(statement);
            }
        } catch (SQLException e) {
            throw new AssertionError(e);
        }
    }
}
