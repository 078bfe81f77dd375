#' What the paper says of a process
#'
#' `ar_theory()` gives the best order at a sample size, what each criterion aims at, and what the paper proves of it.
#' `ar_equivalent()` converts APE's delta to an information criterion's penalty, or back.
#'
#' @param ... For `ar_theory()`: the process, as `ar` and `ma` with the signs of [stats::arima()] or as `decay`; `n`; and
#'   `variance`, `criterion`, `max_order`, `orders`, `separation` and `horizon`. For `ar_equivalent()`: `delta` or
#'   `penalty`, and perhaps `n` and `max_order`.
#' @return From `ar_theory()`, a list with `optimal_order` and `optimal_loss`; the `criteria`, each with its penalty, the
#'   order that it aims at, that order's loss and the verdict; and the `losses` of the first orders. From
#'   `ar_equivalent()`, a list with `delta` and `penalty`, each a number or the text of a rate.
#' @examples
#' ar_theory(ar = 0.5, ma = 0.8, n = 1000, criterion = c("aic", "bic"))$criteria
#' ar_equivalent(delta = 0.5)$penalty
#' @export
ar_theory <- function(...) {
  request <- new_request("theory", list(...))
  reply <- run(request, c("table", "text", "details"))
  all <- parsed(reply$details)
  criteria <- all$criteria[c("criterion", "penalty", "order", "loss", "lossRatio", "verdict", "basis")]
  names(criteria)[names(criteria) == "lossRatio"] <- "loss_ratio"
  new_result(
    "arselect_theory", request, reply,
    optimal_order = all$optimalOrder, optimal_loss = all$optimalLoss, criteria = criteria,
    losses = data.frame(order = seq_along(all$loss), fit_error = all$fitError, loss = all$loss)
  )
}

#' @rdname ar_theory
#' @export
ar_equivalent <- function(...) {
  request <- new_request("equivalent", list(...))
  reply <- run(request, c("table", "text", "details"))
  all <- parsed(reply$details)
  new_result(
    "arselect_equivalence", request, reply,
    delta = all[["delta"]] %||% all$deltaRate, penalty = all[["penalty"]] %||% all$penaltyRate
  )
}

#' Measure how well criteria predict a process
#'
#' A Monte Carlo study. It has its own `seed`, and leaves R's random numbers alone.
#'
#' @param ... The process of [ar_theory()], or `preset = "table1"`; `n`, which may be several; and `criterion`,
#'   `replications`, `seed`, `noise`, `realization`, `large_sample`, `horizon`, `multistep`, `min_order`, `max_order`,
#'   `trend`, `convention` and `threads`.
#' @return A list whose `table` has a row for each size, process and criterion.
#' @examples
#' study <- ar_simulate(ar = 0.5, ma = 0.4, n = c(100, 400), criterion = c("bic", "ape"), replications = 500)
#' study$table
#' plot(study)
#' @export
ar_simulate <- function(...) {
  request <- new_request("simulate", list(...))
  new_result("arselect_study", request, run(request, c("table", "text", "details", "page")))
}

#' Check the paper's examples and theorems numerically
#'
#' @param claims Their names, such as `"example-3"` or `"theorem-3"`; all unless given.
#' @param ... A subject to try them on in place of their own: the process of [ar_theory()], `criterion` and `max_order`.
#' @return A list that says whether all `passed`, with each one's `outcomes`, and the evidence in `table`.
#' @examples
#' ar_verify("example-3")$outcomes
#' @export
ar_verify <- function(claims = character(), ...) {
  request <- c(new_request("verify", list(...)), list(names = as.character(claims)))
  reply <- run(request, c("table", "text", "details", "page"))
  checks <- parsed(reply$details)$checks
  new_result(
    "arselect_verification", request, reply,
    passed = all(checks$passed), outcomes = structure(checks$outcome, names = checks$name)
  )
}
