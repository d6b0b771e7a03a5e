package com.example.documents;

import jakarta.annotation.Resource;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Produces;
import javax.sql.DataSource;

/** Makes a Jakarta EE server's default data source a bean. Thread-safe. */
@ApplicationScoped
public class ServerDataSource {
    @Resource(lookup = "java:comp/DefaultDataSource")
    DataSource dataSource;

    @Produces
    DataSource dataSource() {
        return dataSource;
    }
}
