"""Bytes on disk: reading text as people save it, writing safely, and the cache."""
