"""Makes entries from lists of inflected forms."""
