/** Small web applications, each one class with its nested ones, that tests deploy beside the extension's jar. */
package dev.routegraph.it.webapps;
