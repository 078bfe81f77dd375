# Times Prophet on a file of dates and values: a fit with the US holidays, and 28 days with their intervals.
# Prints the median seconds of three runs after a first one, and then the forecasts.
suppressMessages(library(prophet))
series <- read.csv(commandArgs(trailingOnly = TRUE)[1], header = FALSE, col.names = c("ds", "y"))
run <- function() {
  model <- suppressMessages(fit.prophet(add_country_holidays(prophet(), "US"), series))
  predict(model, make_future_dataframe(model, 28, include_history = FALSE))$yhat
}
forecasts <- run()
cat(median(replicate(3, system.time(run())[["elapsed"]])), forecasts, "\n")
