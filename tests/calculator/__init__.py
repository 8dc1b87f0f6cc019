"""The calculator in a real browser. Being a package, it lets the browser end with its last test."""
