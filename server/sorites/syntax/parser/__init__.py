"""From the text of a `.logic` file to lines, tokens and trees."""
