from dendropy_ancestral._engine.overlap import displays_tree as displays_tree
