package dev.routegraph.it.webapps;

import static dev.routegraph.Graph.path;

import dev.routegraph.Action;
import dev.routegraph.Graph;
import dev.routegraph.Request;
import dev.routegraph.Response;
import dev.routegraph.Route;
import dev.routegraph.StatusException;
import jakarta.annotation.Resource;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Produces;
import jakarta.transaction.Transactional;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import javax.sql.DataSource;

/** Writes to the server's default data source, in the server's transactions. */
@ApplicationScoped
public class Ledger {
    @Resource
    private DataSource database;

    @Produces
    @Route
    Graph entries(AddEntry add) throws SQLException {
        try (Connection connection = database.getConnection();
                Statement statement = connection.createStatement()) {
            statement.execute("create table ledger (name varchar(20))");
        }
        return path("/entries").get(this::list).nest(path("/{name}").put(add));
    }

    private int list(Request request, Response response) throws SQLException {
        List<String> names = new ArrayList<>();
        try (Connection connection = database.getConnection();
                Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery("select name from ledger")) {
            while (rows.next()) {
                names.add(rows.getString(1));
            }
        }
        response.json(names);
        return 200;
    }

    @ApplicationScoped
    public static class AddEntry implements Action {
        @Resource
        private DataSource database;

        @Override
        @Transactional
        public int process(Request request, Response response) throws SQLException {
            try (Connection connection = database.getConnection();
                    PreparedStatement insert = connection.prepareStatement("insert into ledger values (?)")) {
                insert.setString(1, request.pathVariable("name"));
                insert.executeUpdate();
            }
            if (request.query().first("conflict").isPresent()) {
                throw StatusException.conflict("The ledger is closed.");
            }
            return 204;
        }
    }
}
