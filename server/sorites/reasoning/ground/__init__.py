"""Reasoning without quantifiers: congruence closure, e-graphs and truth assignments."""
