"""The one reader of tables and lists: from a file to rows, and from rows to typed columns."""
