# Rscript select.R FILE K: prints the order that ar.yw chooses and its variance, as JSON.
arguments <- commandArgs(trailingOnly = TRUE)
fit <- ar.yw(scan(arguments[1], quiet = TRUE), order.max = as.integer(arguments[2]))
cat(sprintf('{"order": %d, "variance": %.17g}\n', fit$order, fit$var.pred))
