"""Encodings, sentences, numbers, and what a result looks like."""
