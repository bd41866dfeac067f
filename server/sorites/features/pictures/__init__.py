"""Evidence as HTML and SVG, for the panel, the browser and the HTML export alike."""
