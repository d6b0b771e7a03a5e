/** Starts the hosts as real processes, and talks to them. {@code src-it/README.md} shows its use. */
package dev.routegraph.it.harness;
