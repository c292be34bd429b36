from dendropy_ancestral._files.trees.newick_extras import read_comments, read_marks

__all__ = ["read_comments", "read_marks"]
