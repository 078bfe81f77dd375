#' Forecast
#'
#' `forecast()` and `predict()` use a model's estimates, and refit nothing. `ar_forecast()` fits and forecasts in one call,
#' which is the quickest way with many series, and suits [forecast::tsCV()].
#'
#' @param object A model from [arselect()].
#' @param h,n.ahead The number of steps. For one model with future values, it is their number unless given.
#' @param level The coverage of the intervals, as a percentage or a fraction. One series may have several.
#' @param xreg For `forecast()`, the regressors' future values. For `ar_forecast()`, and with `newdata`, their past ones.
#' @param newxreg The regressors' future values. Columns without names are taken in the regressors' order.
#' @param se.fit Whether to give the standard errors too.
#' @param newdata Newer data to forecast from, as in [ar_apply()].
#' @param ... The options `intervals`, `paths`, `seed`, `quantiles`, `total`, `sample_paths` and `future`; and for
#'   `ar_forecast()`, those of [arselect()] too.
#' @inheritParams arselect
#' @return For one series, an object of class `forecast`, which the forecast package's `accuracy()` and `autoplot()` take.
#'   Its `mean` is the point forecast, which after a transform is the median. Its `table` also has the standard errors, the
#'   true means, and any quantiles, totals and paths. `predict()` gives `pred` and `se`, as for [stats::ar()].
#'
#'   For many series, a data frame. A series that fails has one row, with the reason in the column `error`.
#' @examples
#' fit <- arselect(AirPassengers, transform = "log", difference = 1, seasonal = "dummies", max_order = 13)
#' forecast(fit, h = 6, level = c(80, 95))
#' predict(fit, n.ahead = 3)
#'
#' ar_forecast(cbind(mdeaths, fdeaths), h = 2, auto = TRUE)
#'
#' if (requireNamespace("forecast", quietly = TRUE)) {
#'   errors <- forecast::tsCV(Nile, ar_forecast, h = 1, initial = 50)
#'   sqrt(mean(errors^2, na.rm = TRUE))
#' }
#' @export
forecast.arselect <- function(object, h = NULL, level = NULL, xreg = NULL, ..., newxreg = xreg) {
  if (is.null(c(h, list(...)[["horizon"]])) && !is.null(newxreg) && !object$is_batch) {
    h <- NROW(newxreg)
  }
  request_at <- function(level) request_using(object, "forecast", list(horizon = h, level = level, future = newxreg, ...))
  forecasts(request_at, level, object)
}

#' @rdname forecast.arselect
#' @export
ar_forecast <- function(y, h = NULL, level = NULL, ..., xreg = NULL, newxreg = NULL) {
  name <- name_of(substitute(y))
  request_at <- function(level) {
    series_request("forecast", y, list(horizon = h, level = level, future = newxreg, ...), xreg, name)
  }
  forecasts(request_at, level)
}

#' @rdname forecast.arselect
#' @importFrom stats predict
#' @export
predict.arselect <- function(object, newdata = NULL, n.ahead = NULL, newxreg = NULL, se.fit = TRUE, # nolint: object_name_linter.
                             ..., xreg = NULL, h = n.ahead) {
  model <- if (is.null(newdata)) object else ar_apply(object, newdata, xreg = xreg)
  result <- forecast.arselect(model, h = h, newxreg = newxreg, ...)
  if (is.data.frame(result)) {
    return(result)
  }
  if (se.fit) list(pred = result$mean, se = replace(result$mean, TRUE, result$table$standard_error)) else result$mean
}

# The engine gives one level at a time.
forecasts <- function(request_at, level, model = NULL) {
  are_numbers <- is.numeric(level) && length(level) > 0 && !anyNA(level)
  levels <- if (are_numbers) as.list(sort(ifelse(level >= 1, level / 100, level))) else list(level)
  request <- request_at(levels[[length(levels)]])
  reply <- run(request, "forecasts", c("column", "level", "fitted"), known = model$warnings)
  table <- frame_of(reply$forecasts, reply, request$data)
  if (is_batch(reply)) {
    if (length(levels) > 1) refuse("Many series take one `level`. For more, give `quantiles`.")
    return(structure(table, notes = reply$notes, warnings = reply$warnings))
  }
  tables <- c(lapply(levels[-length(levels)], function(each) ask(request_at(each), "forecasts")$forecasts), list(table))
  percents <- round(100 * c(unlist(levels[-length(levels)]), reply$level), 10)
  past <- past_of(reply, request$data)
  as_ts <- ts_maker(reply$forecasts$time, request$data, first = length(past$value) + 1)
  limits <- function(end) {
    values <- matrix(unlist(lapply(tables, `[[`, end)), nrow(table), dimnames = list(NULL, paste0(percents, "%")))
    structure(as_ts(values), class = c(if (ncol(values) > 1) "mts", "ts", if (ncol(values) > 1) "matrix"))
  }
  result <- new_result(
    c("arselect_forecast", "forecast"), request, reply,
    method = "ArSelect", model = model, series = reply$column,
    level = percents, mean = as_ts(table$value), lower = limits("lower"), upper = limits("upper"),
    x = past$value, fitted = past$fitted, residuals = past$residual, past = past$frame
  )
  result$table <- table
  result
}

#' @export
print.arselect_forecast <- function(x, ...) {
  print(as.data.frame(x), ...)
  invisible(x)
}

# The forecast package's plots read these columns by their names.
#' @export
as.data.frame.arselect_forecast <- function(x, ...) {
  ends <- lapply(seq_along(x$level), function(j) list(as.vector(x$lower[, j]), as.vector(x$upper[, j])))
  columns <- c(list(as.vector(x$mean)), unlist(ends, recursive = FALSE))
  names(columns) <- c("Point Forecast", paste(c("Lo", "Hi"), rep(x$level, each = 2)))
  data.frame(columns, row.names = make.unique(labels_of(x), " "), check.names = FALSE)
}

labels_of <- function(forecast) {
  times <- forecast$table[[1]]
  if (!is.numeric(times) && !anyNA(times)) {
    return(format(times))
  }
  years <- floor(stats::time(forecast$mean) + 1e-6)
  counted <- stats::tsp(forecast$mean)[1] * stats::frequency(forecast$mean)
  switch(if (abs(counted - round(counted)) < 1e-4) as.character(stats::frequency(forecast$mean)) else "other",
    "12" = paste(month.abb[stats::cycle(forecast$mean)], years),
    "4" = paste0(years, " Q", stats::cycle(forecast$mean)),
    format(as.vector(stats::time(forecast$mean)))
  )
}

#' @export
summary.arselect_forecast <- function(object, ...) summary.arselect_result(object)
