"""Pictures through Graphviz and pages through Jinja2. Nothing is computed here."""
