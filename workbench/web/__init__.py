"""The browser tool: a local site over one project."""
