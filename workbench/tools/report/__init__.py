"""Gathers what a report shows, and puts its pages in a folder."""
