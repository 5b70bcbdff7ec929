"""The version of the product."""

__version__ = "1.0.0"
SOFTWARE = f"Guardband {__version__}"
