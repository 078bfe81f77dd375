#' Choose the order of an autoregression and fit it
#'
#' With `auto = TRUE` it also finds the transform, the seasons and the differences, and mixes the best models.
#'
#' @section Options:
#' Each is the command line's flag of the same name, and has its default.
#'
#' * **The frame:** `column`, `id_column`, `time_column`, `layout = "columns"`, `date_order`, `time_zone`.
#' * **Its values:** `missing` (`"refuse"`, `"drop"`, `"interpolate"` or `"model"`), `missing_value`, and `exclude`, as in
#'   `"2020-04..2020-07"` or `list(c(from, to))`.
#' * **What else is known:** `regressor`, the names of columns; `future`, their next values; `holidays`, as in `"US"`;
#'   `events`, a data frame or a file of dates and names; `bounds`, as in `c(0, Inf)`; `period`.
#' * **The order:** `criterion` (`"two-stage"`, `"ape"`, `"ape:0.5"`, `"aic"`, `"aicc"`, `"hq"`, `"bic"` and others),
#'   `order`, `lags`, `min_order`, `max_order`.
#' * **The model:** `auto`, `transform`, `difference`, `seasonal_difference`, `seasonal` (`"dummies"` or `"fourier:J"`),
#'   `link`, `trend`, `estimator`, and `convention`, where `"r"` gives the numbers of [stats::ar.ols()].
#' * **Later steps:** `multistep` (`"plug-in"`, `"direct"` or `"ape"`), and the `horizon` that those are fitted for.
#' * **More to read:** `diagnostics`.
#'
#' @param y A vector, a `ts`, a `zoo` or a data frame, with `NA` at any gaps. A `ts` is forecast from its end, and other data
#'   from their last value. A data frame with the columns `unique_id`, `ds` and `y` holds many series, as do the
#'   columns of a matrix.
#' @param ... Options, by name.
#' @param xreg Regressors: a vector, a matrix or a data frame with a row for each value.
#' @return A model of class `arselect`, with its `order` unless it is automatic, and its estimates in `table`. See
#'   [its methods][arselect-methods] and [forecast.arselect()].
#' @examples
#' arselect(log(lynx), criterion = "ape")
#'
#' fit <- arselect(AirPassengers, auto = TRUE)
#' plot(forecast(fit, h = 12))
#' @export
arselect <- function(y, ..., xreg = NULL) {
  new_model(series_request("fit", y, list(...), xreg, name_of(substitute(y))))
}

#' Use a model's estimates on newer data
#'
#' Nothing is refitted. The data are placed in time by their own times or values.
#'
#' @param model A model from [arselect()] or [ar_load()].
#' @param ... Options that say how to read the data.
#' @inheritParams arselect
#' @return A model that stands at the end of `y`.
#' @examples
#' fit <- arselect(window(AirPassengers, end = c(1958, 12)), auto = TRUE)
#' forecast(ar_apply(fit, AirPassengers), h = 3)
#' @export
ar_apply <- function(model, y, ..., xreg = NULL) {
  require_model(model)
  request <- series_request("fit", y, list(..., model = model$saved), xreg, name_of(substitute(y)))
  request$options$regressor <- NULL
  unsuited <- c("exclude", "future", "column", "layout", if (!is.list(y)) c("id_column", "time_column"))
  request$options <- c(request$options, reading_of(model, c(unsuited, names(request$options))))
  new_model(request, model$saved)
}

new_model <- function(request, saved = NULL) {
  reply <- run(request, c(if (is.null(saved)) "model", "table", "text"), c("summary", "details"))
  new_result(
    "arselect", request, reply,
    order = if (!is.null(reply[["summary"]]$order)) values_of(reply[["summary"]]$order),
    is_batch = is_batch(reply),
    saved = saved %||% reply$model
  )
}

# A request that uses a model's estimates on its own data.
request_using <- function(model, command, options = list()) {
  request <- new_request(command, c(options, list(model = model$saved)))
  request$options <- c(request$options, reading_of(model, names(request$options)))
  request$data <- model$request$data
  request
}

# The series as the model took it, with its fitted values and residuals, each as a ts; and its `frame`, with its own times.
past_of <- function(reply, data) {
  as_ts <- ts_maker(reply$fitted$time, data, is_whole = TRUE)
  c(lapply(reply$fitted[c("value", "fitted", "residual")], as_ts), list(frame = frame_of(reply$fitted, reply, data)))
}

require_model <- function(model) {
  if (!inherits(model, "arselect")) refuse("Give a model from arselect() or ar_load(), not ", class(model)[1], ".")
}

# A model is used again on data that are read as its own were.
reading_of <- function(model, except) {
  reading <- c(
    "column", "id_column", "time_column", "layout", "future", "missing", "missing_value", "exclude", "date_order",
    "time_zone"
  )
  model$request$options[names(model$request$options) %in% setdiff(reading, except)]
}

#' Methods for a model
#'
#' `print()` says how the model was chosen, and `summary()` adds its estimates, tests and messages. `coef()` gives the terms
#' and then the lags or, for an automatic model, its candidates' weights. `fitted()` gives each value's forecast from the
#' ones before it, and `residuals()` the value less that, in the series' own units. The estimates have seen these values;
#' those of [ar_compare()] have not.
#'
#' @param x,object A model from [arselect()].
#' @param ... For `plot()`, graphical parameters.
#' @return A named vector from `coef()`, and a `ts` from `fitted()` and `residuals()`. For many series, data frames.
#' @examples
#' fit <- arselect(lh)
#' summary(fit)
#' coef(fit)
#' acf(residuals(fit), na.action = na.pass)
#' plot(fit)
#' @name arselect-methods
NULL

#' @rdname arselect-methods
#' @export
print.arselect <- function(x, ...) {
  if (x$is_batch) {
    return(NextMethod())
  }
  writeLines(sub("\n\n.*", "", x$parts$text))
  if (!is.null(x$order) && length(stats::coef(x)) > 0) {
    writeLines("\nCoefficients:")
    print(stats::coef(x), digits = 4)
  }
  invisible(x)
}

#' @rdname arselect-methods
#' @export
summary.arselect <- function(object, ...) NextMethod()

#' @rdname arselect-methods
#' @importFrom stats coef
#' @export
coef.arselect <- function(object, ...) {
  if (object$is_batch) object$table else structure(as.double(object$table$estimate), names = object$table$term)
}

#' @rdname arselect-methods
#' @importFrom stats fitted
#' @export
fitted.arselect <- function(object, ...) in_sample(object, "fitted")

#' @rdname arselect-methods
#' @importFrom stats residuals
#' @export
residuals.arselect <- function(object, ...) in_sample(object, "residual")

in_sample <- function(model, column) {
  reply <- ask(request_using(model, "fit"), "fitted")
  if (!model$is_batch) {
    return(past_of(reply, model$request$data)[[column]])
  }
  frame <- frame_of(reply$fitted, reply, model$request$data)
  frame[is.na(frame$error), !names(frame) %in% setdiff(c("value", "fitted", "residual", "error"), column)]
}
