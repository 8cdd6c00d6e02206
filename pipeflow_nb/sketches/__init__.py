"""Definition sketches, one module a chapter, so that the notebooks stay prose."""
