"""Showing things: in Jupyter, as HTML for the site, and through Sphinx."""
