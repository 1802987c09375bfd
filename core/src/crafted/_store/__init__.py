"""Names and files: the grammar of names, crafted's own format, and the names that users give."""
