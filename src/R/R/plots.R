# Plots in base graphics. ar_report() writes the engine's own, fuller ones.

accent <- "#D55E00"

# Opens a plot whose defaults the caller's graphical parameters override.
open_plot <- function(x, y, defaults, ...) {
  limits <- list(x = range(x, finite = TRUE), y = range(y, finite = TRUE), type = "n")
  do.call(graphics::plot, utils::modifyList(c(limits, defaults), list(...)))
}

require_one <- function(is_one) {
  if (!is_one) refuse("This result is of many series. ar_report() writes a page with the first of them.")
}

# A frame's times or, if there are none, the numbers of its rows after so many.
axis_of <- function(frame, is_timed, after = 0) if (is_timed) frame[[1]] else after + seq_len(nrow(frame))

#' @rdname arselect-methods
#' @export
plot.arselect <- function(x, ...) {
  require_one(!x$is_batch)
  past <- past_of(ask(request_using(x, "fit"), "fitted"), x$request$data)$frame
  times <- axis_of(past, !anyNA(past[[1]]))
  open_plot(times, c(past$value, past$fitted), list(xlab = "", ylab = "", main = "Observed and fitted"), ...)
  graphics::lines(times, past$value)
  graphics::lines(times, past$fitted, col = accent)
  invisible(x)
}

#' @export
plot.arselect_forecast <- function(x, ...) {
  is_timed <- !anyNA(x$table[[1]])
  past <- axis_of(x$past, is_timed)
  future <- axis_of(x$table, is_timed, after = length(past))
  open_plot(c(past, future), c(x$x, x$lower, x$upper), list(xlab = "", ylab = "", main = "Forecast"), ...)
  edges <- graphics::grconvertY(0:1, "npc")
  shade <- grDevices::adjustcolor("#0072B2", 0.25)
  for (j in seq_along(x$level)) {
    ends <- c(pmax(as.vector(x$lower[, j]), edges[1]), rev(pmin(as.vector(x$upper[, j]), edges[2])))
    graphics::polygon(c(future, rev(future)), ends, col = shade, border = if (length(future) == 1) shade else NA)
  }
  graphics::lines(past, x$past$value)
  graphics::lines(future, as.vector(x$mean), type = if (length(future) == 1) "p" else "l", col = accent, lwd = 2)
  invisible(x)
}

#' @export
plot.arselect_selection <- function(x, ...) {
  require_one(!is.null(x$table))
  table <- x$table[is.finite(x$table$score), ]
  before <- graphics::par(mfrow = grDevices::n2mfrow(length(unique(table$criterion))), mar = c(4, 4, 2, 1))
  on.exit(graphics::par(before))
  for (own in split(table, factor(table$criterion, unique(table$criterion)))) {
    open_plot(own$order, own$score, list(xlab = "order", ylab = "score", main = own$criterion[1]), ...)
    graphics::lines(own$order, own$score, type = "o", pch = 20)
    graphics::points(own$order[own$chosen], own$score[own$chosen], pch = 19, cex = 1.5, col = accent)
  }
  invisible(x)
}

#' @export
plot.arselect_comparison <- function(x, ...) {
  scores <- x$scores[order(-x$scores$rmse), ]
  defaults <- list(x = scores$rmse, labels = scores$method, xlab = "RMSE", pch = 19)
  do.call(graphics::dotchart, utils::modifyList(defaults, list(...)))
  invisible(x)
}

#' @export
plot.arselect_theory <- function(x, ...) {
  open_plot(x$losses$order, x$losses$loss, list(xlab = "order", ylab = "loss", log = "y"), ...)
  graphics::lines(x$losses$order, x$losses$loss, type = "o", pch = 20)
  graphics::points(x$optimal_order, x$optimal_loss, pch = 19, cex = 1.5, col = accent)
  invisible(x)
}

#' @export
plot.arselect_study <- function(x, ...) {
  table <- x$table
  groups <- if (length(unique(table$process)) == 1) table$criterion else paste(table$criterion, "on", table$process)
  lines <- split(table, factor(groups, unique(groups)))
  colours <- grDevices::hcl.colors(length(lines), "Dark 3")
  open_plot(table$n, table$relative_efficiency, list(xlab = "n", ylab = "efficiency beside AIC", log = "x"), ...)
  for (i in seq_along(lines)) {
    graphics::lines(lines[[i]]$n, lines[[i]]$relative_efficiency, type = "o", pch = 20, col = colours[i])
  }
  graphics::legend("topright", legend = names(lines), col = colours, lty = 1, pch = 20, bty = "n")
  invisible(x)
}

#' @export
plot.arselect_result <- function(x, ...) refuse("This result has no plot in R. ar_report() writes a page with its plots.")
