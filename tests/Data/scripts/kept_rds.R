# Made r-v1.rds, with release 1.2.0. It is never made again: a later format gets a file of its own.
library(arselect)

models <- list(
  automatic = arselect(AirPassengers, auto = TRUE),
  by_hand = arselect(Nile, transform = "log", difference = 1, exclude = "1913"),
  many = arselect(cbind(mdeaths, fdeaths), seasonal = "dummies")
)
results <- list(
  forecast = ar_forecast(lh, h = 3, level = c(80, 95)),
  selection = ar_select(lh),
  comparison = ar_compare(lh, origins = 12),
  theory = ar_theory(ar = 0.5, ma = 0.8, n = 1000)
)
table_of <- function(forecasts) if (is.data.frame(forecasts)) forecasts else forecasts$table
expected <- lapply(models, function(model) as.matrix(table_of(forecast(model, h = 3))[c("value", "upper")]))
saveRDS(list(models = models, results = results, expected = expected), "r-v1.rds")
