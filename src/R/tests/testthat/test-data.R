x <- as.vector(Nile)

test_that("every container gives the same", {
  for (y in list(as.integer(x), matrix(x), Nile, data.frame(note = "a", flow = x), list(y = x, other = -x))) {
    expect_identical(values(y), values(x))
  }
})

test_that("NA and NaN are gaps", {
  expect_identical(values(replace(x, 99, NA)), values(replace(x, 99, NaN), missing = "model"))
  expect_false(identical(values(replace(x, 99, NA)), values(x[-99])))
})

test_that("a ts is forecast from its end, and a vector from its last value", {
  expect_equal(tsp(ar_forecast(c(NA, x, NA), h = 2)$mean), c(102, 103, 1))
  for (options in list(list(), list(auto = TRUE), list(estimator = "burg"), list(missing = "drop"))) {
    result <- quietly(do.call(ar_forecast, c(list(ts(c(NA, x, NA), start = 1870), h = 2), options)))
    expect_equal(tsp(result$mean), c(1972, 1973, 1))
    expect_equal(tsp(result$residuals), c(1870, 1971, 1))
  }
  expect_equal(values(ts(c(x, NA)), order = 1, max_order = 9)[1:2], values(x, order = 1, max_order = 9)[2:3])
  price <- sin(1:104)
  model <- arselect(ts(c(x, NA)), xreg = price[1:101], order = 0)
  expect_equal(as.vector(forecast(model, xreg = price[102:104])$mean), coef(model)[[1]] + coef(model)[[2]] * price[102:104])
})

test_that("fitted values lie on the data's own times, though some were dropped or absent", {
  gappy <- replace(nottem, 200:202, NA)
  frame <- data.frame(month = seq(as.Date("1920-01-01"), by = "month", length.out = 240), y = as.vector(gappy))
  for (model in quietly(list(arselect(gappy, missing = "drop"), arselect(stats::na.omit(frame))))) {
    expect_equal(tsp(fitted(model)), tsp(nottem))
    expect_lt(max(abs(gappy - fitted(model) - residuals(model)), na.rm = TRUE), 1e-12)
  }
})

test_that("a variable's or a column's name changes nothing", {
  ds <- unique_id <- x
  expect_identical(list(coef(arselect(ds)), coef(arselect(unique_id))), rep(list(coef(arselect(x))), 2))
  expect_identical(ar_forecast(cbind(y = x, t = x, z = x), h = 3)$value, rep(values(x), 3))
})

test_that("a ts goes on from its end, whatever its start and frequency", {
  for (frequency in c(12, 4, 7, 0.5, 365.25 / 7)) {
    for (start in c(0, 1 + 2 / frequency, 2010 + 1 / frequency, 2010 + 0.5 / frequency)) {
      whole <- ts(c(x, 0, 0), start = start, frequency = frequency)
      result <- quietly(forecast(arselect(ts(x, start = start, frequency = frequency), auto = TRUE), h = 2))
      expect_equal(as.vector(time(result$mean)), as.vector(time(whole))[101:102])
      expect_equal(tsp(result$x), c(start, time(whole)[100], frequency))
    }
  }
})

test_that("the frequency of an undated ts is its period, unless one is given", {
  gas <- as.vector(UKgas)
  expect_identical(values(ts(gas, frequency = 4), seasonal = "dummies"), values(gas, seasonal = "dummies", period = 4))
  expect_identical(values(ts(gas, frequency = 7), auto = TRUE, period = 4), values(gas, auto = TRUE, period = 4))
})

test_that("times keep their class and zone across a clock change", {
  hours <- seq(as.POSIXct("2021-10-26 22:00", tz = "Europe/Berlin"), by = "hour", length.out = 103)
  days <- seq(as.POSIXct("2021-07-23", tz = "Europe/Berlin"), by = "DSTday", length.out = 103)
  for (times in list(hours, days, as.Date("2020-01-01") + 0:102, 1:103 * 5L)) {
    result <- quietly(ar_forecast(data.frame(ds = times[100:1], y = rev(x)), h = 3, auto = TRUE))
    expect_equal(result$table$ds, times[101:103])
  }
})

test_that("a long frame keeps its names, and a series that fails has its error", {
  frame <- data.frame(unique_id = factor(rep(c("b", "\u00e9"), c(97, 3))), ds = as.Date("2020-01-01") + 0:99, y = x)
  expect_warning(result <- ar_forecast(frame, h = 3), "1 of the 2 series failed", class = "arselect_warning")
  expect_identical(result$unique_id, frame$unique_id[c(1, 1, 1, 100)])
  expect_identical(result$value[1:3], values(x[1:97]))
  expect_match(result$error[4], "too short")
  expect_identical(ar_forecast(cbind(a = x, b = 2 * x), h = 3)$value[1:3], values(x))
})

test_that("regressors are the same in every form", {
  price <- sin(1:103)
  wanted <- values(data.frame(y = c(x, NA, NA, NA), price), regressor = "price")
  expect_identical(values(x, xreg = price[1:100], newxreg = price[101:103]), wanted)
  model <- arselect(Nile, xreg = cbind(price = price[1:100]))
  for (future in list(price[101:103], data.frame(other = 0, price = price[101:103]), ts(price, start = 1871))) {
    expect_identical(as.vector(forecast(model, h = 3, xreg = future)$mean), wanted)
    expect_identical(as.vector(predict(model, n.ahead = 3, newxreg = future)$pred), wanted)
  }
  expect_error(forecast(model, h = 3, xreg = price), "starts with 100 rows", class = "arselect_error")
  later <- predict(model, newdata = Nile, xreg = cbind(price = price[1:100]), newxreg = price[101:103], se.fit = FALSE)
  expect_identical(as.vector(later), wanted)
  dated <- structure(price[1:100], index = as.Date("2020-01-01") + 0:99, class = "zoo")
  expect_error(arselect(data.frame(y = x), xreg = dated), "Merge it into the frame", class = "arselect_error")
  expect_error(arselect(Nile, xreg = ts(price[1:100])), "other times", class = "arselect_error")
})

test_that("events and exclusions take R's objects", {
  days <- as.Date("2020-01-01") + 0:399
  fairs <- seq(as.Date("2020-01-05"), by = "month", length.out = 14)
  frame <- data.frame(days, y = rep(x, 4) + 3000 * days %in% fairs)
  expect_gt(values(frame, events = data.frame(date = fairs, name = "fair"))[2], 3000)
  expect_identical(values(frame, exclude = list(days[c(391, 399)])), values(frame, exclude = "2021-01-25..2021-02-02"))
  expect_identical(values(x, exclude = 99), values(replace(x, 99, NA)))
})
