"""Unsteady flow: water hammer and surge tanks."""
