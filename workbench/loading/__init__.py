"""From a name or a path to a compiled description, by way of the cache.

- `locations` finds a description, and `loader` reads and compiles its files, with `cached_parsing`.
- `unpacked` does the same for a built file, `revisions` for a Git revision, and `buildable` for a flat file.
- `engines` has the engines of either sort. `opening` gives them to `workbench.load`, `opened` to a command.
- `watching` tells when a file that was read has changed.
"""
