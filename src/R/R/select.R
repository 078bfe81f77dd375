#' Choose an order by several criteria
#'
#' @param ... The options of [arselect()], but for `auto`, `order` and `multistep`. `criterion` may name several, and with
#'   `horizon` APE also chooses the method for that step.
#' @inheritParams arselect
#' @return A list with the `order` that the first criterion chose, all their `orders`, and every score in `table`. For many
#'   series, `orders` is a data frame, and `as.data.frame()` gives the scores.
#' @examples
#' chosen <- ar_select(sunspot.year, criterion = c("aic", "bic", "ape:0.5"))
#' chosen$orders
#' plot(chosen)
#' @export
ar_select <- function(y, ..., xreg = NULL) {
  request <- series_request("select", y, list(...), xreg, name_of(substitute(y)))
  reply <- run(request, c("summary", "text"), "table")
  chosen <- reply$summary[names(reply$summary) != "max order"]
  if (is_batch(reply)) {
    return(new_result("arselect_selection", request, reply, orders = frame_of(chosen, reply, request$data)))
  }
  orders <- unlist(Filter(is.integer, lapply(chosen[-1], values_of)))
  new_result("arselect_selection", request, reply, order = orders[[1]], orders = orders)
}

#' Try criteria on a series' own past
#'
#' From each of many origins, every method chooses again and forecasts what followed. The naive forecasts are tried too.
#'
#' @param ... The options of [ar_select()], and `auto`, `multistep`, `horizon`, `level` and `origins`.
#' @inheritParams arselect
#' @return A list with each method's `scores`, over all series if there are many, and a `table` that tests each method
#'   against each other.
#' @examples
#' result <- ar_compare(AirPassengers, auto = TRUE, horizon = 3, origins = 24)
#' result$scores
#' plot(result)
#' @export
ar_compare <- function(y, ..., xreg = NULL) {
  request <- series_request("compare", y, list(...), xreg, name_of(substitute(y)))
  reply <- run(request, c("table", "text"), "details")
  table <- frame_of(reply$table, reply, request$data)
  rows <- if (is_batch(reply)) table[table$scope == "overall", ] else table
  scores <- rows[!duplicated(rows$method), intersect(c("method", "rmse", "mae", "mase", "coverage"), names(rows))]
  new_result("arselect_comparison", request, reply, scores = `rownames<-`(scores, NULL))
}
