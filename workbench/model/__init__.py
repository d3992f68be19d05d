"""Plain typed records. Equality ignores spans: two records are equal when they say the same thing."""
