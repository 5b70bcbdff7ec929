"""A Record as HTML and as PDF/A."""
