# Rscript peers.R FILE K: prints each method's answer and its median seconds, as JSON.
arguments <- commandArgs(trailingOnly = TRUE)
x <- scan(arguments[1], quiet = TRUE)
order <- as.integer(arguments[2])

seconds <- function(method) {
  once <- system.time(method(x, order.max = order))[["elapsed"]]
  calls <- max(1, min(200, floor(0.3 / max(once, 1e-3))))
  median(replicate(3, system.time(for (i in seq_len(calls)) method(x, order.max = order))[["elapsed"]] / calls))
}

report <- function(method) {
  fit <- method(x, order.max = order)
  sprintf('{"order": %d, "variance": %.17g, "seconds": %g}', fit$order, fit$var.pred, seconds(method))
}

cat(sprintf('{"yw": %s, "burg": %s, "ols": %s}\n', report(ar.yw), report(ar.burg), report(ar.ols)))
