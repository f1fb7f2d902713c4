# Times genieclust on labels that the benchmark wrote, and prints the median milliseconds and the value.
path <- commandArgs(trailingOnly = TRUE)[1]
labels <- matrix(readBin(path, "integer", file.size(path) / 4), ncol = 2)
reference <- labels[, 1]
predicted <- labels[, 2]
value <- genieclust::adjusted_rand_score(reference, predicted)
seconds <- replicate(31, system.time(genieclust::adjusted_rand_score(reference, predicted))[["elapsed"]])
cat(1000 * median(seconds), sprintf("%.17g", value))
