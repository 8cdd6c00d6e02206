"""Unsteady flow."""
