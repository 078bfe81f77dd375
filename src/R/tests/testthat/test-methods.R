test_that("R's convention gives the numbers of ar.ols", {
  theirs <- ar.ols(sunspot.year, order.max = 15)
  ours <- arselect(sunspot.year, criterion = "aic", max.order = 15, convention = "r")
  expect_identical(ours$order, theirs$order)
  expect_equal(unname(coef(ours)[-1]), as.vector(theirs$ar), tolerance = 1e-10)
  expect_equal(as.vector(residuals(ours)), as.vector(theirs$resid), tolerance = 1e-10)
  expect_equal(predict(ours, n.ahead = 5), predict(theirs, n.ahead = 5), tolerance = 1e-10)
  expect_equal((fitted(ours) + residuals(ours))[-(1:9)], sunspot.year[-(1:9)])
})

test_that("each level has its own interval", {
  model <- arselect(lh)
  both <- forecast(model, h = 2, level = c(95, 80))
  expect_identical(both$level, c(80, 95))
  expect_identical(as.vector(both$lower[, "80%"]), as.vector(forecast(model, h = 2, level = 0.8)$lower))
  expect_identical(as.vector(both$upper[, "95%"]), as.vector(forecast(model, h = 2)$upper))
})

test_that("the forecast package takes our forecasts", {
  skip_if_not_installed("forecast")
  result <- forecast(arselect(window(AirPassengers, end = c(1959, 12)), auto = TRUE), h = 12)
  scores <- forecast::accuracy(result, AirPassengers)
  expect_equal(scores["Test set", "MAE"], mean(abs(AirPassengers[133:144] - result$mean)))
  expect_equal(scores["Training set", "MAE"], mean(abs(residuals(result)), na.rm = TRUE))
  drawn <- getExportedValue("ggplot2", "ggplot_build")(forecast::autoplot(result))
  expect_true(any(vapply(drawn$data, function(layer) all(result$mean %in% layer$y), NA)))
  expect_identical(forecast::tsCV(Nile, ar_forecast, initial = 95)[99], Nile[100] - values(Nile[1:99])[1])
})

test_that("results print, plot and write their page, even after saveRDS", {
  results <- list(
    "Coefficients" = arselect(lh), "Point Forecast" = ar_forecast(lh), "Scores" = ar_select(lh),
    "naive" = ar_compare(lh, origins = 10), "Example 6" = ar_theory(ma = 0.5, n = 1000, criterion = "aic"),
    "two-stage" = ar_simulate(ar = 0.5, n = 50, replications = 20)
  )
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  for (words in names(results)) {
    saveRDS(results[[words]], file <- tempfile())
    result <- readRDS(file)
    expect_output(print(result), words)
    expect_silent(plot(result))
    expect_match(paste(readLines(ar_report(result, tempfile())), collapse = ""), "<svg")
  }
  expect_output(print(summary(results[[1]])), "Ljung-Box")
})

test_that("a model is applied to newer data without refitting", {
  model <- arselect(window(UKgas, end = c(1980, 4)), auto = TRUE)
  later <- quietly(ar_apply(model, UKgas))
  expect_identical(coef(later), coef(model))
  expect_equal(start(quietly(forecast(later))$mean), c(1987, 1))
  expect_identical(quietly(predict(model, newdata = UKgas))$pred, quietly(forecast(later))$mean)
})

test_that("refusals name the cause in R's terms", {
  refused <- function(call, words) expect_error(call, words, fixed = TRUE, class = "arselect_error")
  refused(arselect(lh, auto = TRUE, max_order = 3), "`auto = TRUE` builds its own models and intervals")
  refused(arselect(replace(lh, 9, NA), estimator = "burg"), 'at row 9. Give `missing = "drop"`')
  refused(arselect(lh, criterion = c("aic", "bic")), "use ar_compare()")
  refused(arselect(lh, colour = 1), "no option 'colour' for arselect()")
  refused(arselect(lh, 3), "by its name")
  refused(arselect(lh, order = NA), "`order` is empty or missing")
  refused(ar_forecast(lh, level = NA_real_), "`level` is empty or missing")
  refused(forecast(arselect(lh, xreg = sin(1:48))), "in `newxreg`")
  refused(arselect(letters), "holds text")
  refused(arselect(mean), "must be a vector")
  refused(ar_load("nowhere.json"), "was not found")
  refused(ar_save(arselect(lh), tempdir()), "Cannot write")
})

test_that("R's random numbers are left alone", {
  set.seed(1)
  before <- .Random.seed
  ar_forecast(lh, intervals = "bootstrap", paths = 50)
  expect_identical(.Random.seed, before)
})
