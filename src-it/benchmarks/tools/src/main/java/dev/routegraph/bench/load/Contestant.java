package dev.routegraph.bench.load;

import dev.routegraph.bench.support.ServerProcess;

/** An app that is measured: a server, or one of the WARs on it. */
record Contestant(String title, ServerProcess process, String contextPath) {}
