"""Each textbook's notation and rules, as a `.logic` file in this folder."""
