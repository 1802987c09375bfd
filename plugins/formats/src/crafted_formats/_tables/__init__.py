"""Plain tables: from text to a sheet, its header, its columns' roles, its colours, and a map."""
