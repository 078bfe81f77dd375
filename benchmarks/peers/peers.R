# Rscript peers.R FILE K: prints ar.ols's answer and each method's median seconds, as JSON.
arguments <- commandArgs(trailingOnly = TRUE)
x <- scan(arguments[1], quiet = TRUE)
order <- as.integer(arguments[2])

seconds <- function(method) {
  once <- system.time(method(x, order.max = order))[["elapsed"]]
  calls <- max(1, min(200, floor(0.3 / max(once, 1e-3))))
  median(replicate(5, system.time(for (i in seq_len(calls)) method(x, order.max = order))[["elapsed"]] / calls))
}

fit <- ar.ols(x, order.max = order)
cat(sprintf('{"order": %d, "variance": %.17g, "yw": %g, "burg": %g, "ols": %g}\n',
            fit$order, fit$var.pred, seconds(ar.yw), seconds(ar.burg), seconds(ar.ols)))
