"""Statements, warnings and number formats, in each language."""
