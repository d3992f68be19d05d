"""From a name or a path to a compiled description, by way of the cache."""
