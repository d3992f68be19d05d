"""A description's report. `contents` gathers what it shows, and `publishing` puts its pages in a folder.

The pages themselves are made by `present.site`.
"""
