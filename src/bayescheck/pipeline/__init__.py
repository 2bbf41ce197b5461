"""The stages joined up: audit, score and calc, with their workers, cache and cluster."""
