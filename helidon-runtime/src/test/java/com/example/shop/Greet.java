package com.example.shop;

import dev.routegraph.helidon.Subcommand;
import jakarta.inject.Inject;
import java.util.concurrent.Callable;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Subcommand
@Command(name = "greet", description = "Greet a customer.")
public class Greet implements Callable<Integer> {
    @Inject
    @ConfigProperty(name = "shop.greeting")
    String greeting;

    @Parameters(paramLabel = "NAME")
    String name;

    @Option(names = "--status")
    int status;

    @Override
    public Integer call() {
        System.out.println(greeting + ", " + name);
        return status;
    }
}
