# Penalized likelihood by ape's chronos, with its defaults: Rscript chronos.R TREE BOUNDS
# BOUNDS has a row of node, age.min and age.max for each node, numbered as ape does.
# It prints the seconds that it took, and then the ages of the internal nodes in preorder.
paths <- commandArgs(trailingOnly = TRUE)
tree <- ape::read.tree(paths[1])
bounds <- read.table(paths[2], col.names = c("node", "age.min", "age.max"))
bounds$soft.bounds <- FALSE
set.seed(1)
time <- system.time(dated <- ape::chronos(tree, calibration = bounds, quiet = TRUE))
cat(time[["elapsed"]], ape::branching.times(dated), "\n")
