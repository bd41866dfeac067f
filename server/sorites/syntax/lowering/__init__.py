"""From trees to statements, with their terms and formulas."""
