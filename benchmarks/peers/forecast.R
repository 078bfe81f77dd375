# Rscript forecast.R FILE K: prints ten forecasts from the order that ar.ols chooses, with their standard errors, as JSON.
arguments <- commandArgs(trailingOnly = TRUE)
x <- scan(arguments[1], quiet = TRUE)
ahead <- predict(ar.ols(x, order.max = as.integer(arguments[2])), newdata = x, n.ahead = 10)
listed <- function(values) paste(sprintf("%.17g", values), collapse = ", ")
cat(sprintf('{"values": [%s], "errors": [%s]}\n', listed(ahead$pred), listed(ahead$se)))
