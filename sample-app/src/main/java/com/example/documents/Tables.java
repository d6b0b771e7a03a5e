package com.example.documents;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import javax.sql.DataSource;

/** Creates the tables and the first owners, unless they exist. Thread-safe. */
@ApplicationScoped
public class Tables {
    private static final int ATTEMPTS = 10;
    private static final long PAUSE_MILLIS = 200;

    // H2 measures text in UTF-16 units, of which a character can take two.
    private static final String SCRIPT = """
            CREATE TABLE IF NOT EXISTS owner (
                owner_type VARCHAR(20),
                owner_id BIGINT,
                PRIMARY KEY (owner_type, owner_id));
            CREATE TABLE IF NOT EXISTS document (
                doc_id BIGINT GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
                owner_type VARCHAR(20) NOT NULL,
                owner_id BIGINT NOT NULL,
                name VARCHAR(400) NOT NULL,
                doc_type VARCHAR(400),
                content BLOB,
                FOREIGN KEY (owner_type, owner_id) REFERENCES owner);
            MERGE INTO owner KEY (owner_type, owner_id) VALUES ('customer', 1), ('supplier', 1), ('product', 1)""";

    @Inject
    DataSource database;

    void create() throws SQLException, InterruptedException {
        try (Connection connection = database.getConnection();
                Statement statement = connection.createStatement()) {
            for (String sql : SCRIPT.split(";", -1)) {
                execute(statement, sql);
            }
        }
    }

    // Replicas that start together race to create the same things. The loser finds them there on its next attempt.
    private static void execute(Statement statement, String sql) throws SQLException, InterruptedException {
        for (int attempt = 1; ; attempt++) {
            try {
                statement.execute(sql);
                return;
            } catch (SQLException e) {
                if (attempt == ATTEMPTS) {
                    throw e;
                }
                Thread.sleep(PAUSE_MILLIS);
            }
        }
    }
}
