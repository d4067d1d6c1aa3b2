"""Measures how far the verification can be trusted. docs/internals/signoff.md has the method."""
