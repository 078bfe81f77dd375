# Rscript ets.R FILE, where a line is "period horizon values...". Prints the seconds that fitting and forecasting took,
# and then a line for each series: the forecast and the ends of its 95% interval, step by step.
suppressMessages(library(forecast))
rows <- lapply(strsplit(readLines(commandArgs(trailingOnly = TRUE)[1]), " "), as.numeric)
run <- function(row) forecast(ets(ts(row[-(1:2)], frequency = row[1])), h = row[2], level = 95)

invisible(run(rows[[1]]))
cat(system.time(results <- lapply(rows, run))[["elapsed"]], "\n")
for (result in results) {
  cat(sprintf("%.17g", rbind(as.numeric(result$mean), as.numeric(result$lower), as.numeric(result$upper))), "\n")
}
