"""Questions about the form of terms and formulas."""
