"""The plan as one web page for the crew's phone. Its template, style and script are in assets/phone."""
