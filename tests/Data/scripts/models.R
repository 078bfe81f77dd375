# Writes models-r.json. Run it from tests/Data, after models.py.
examples <- "../../src/Data.CSharp/Examples/"
series <- list(sunspots = read.csv(paste0(examples, "sunspots.csv"))[[2]], nile = read.csv(paste0(examples, "nile.csv"))[[2]])
numbers <- function(x) paste0("[", paste(sprintf("%.17g", x), collapse = ", "), "]")
object <- function(...) {
  fields <- lapply(list(...), function(x) if (is.character(x)) paste0('"', x, '"') else numbers(x))
  paste0("{", paste0('"', names(fields), '": ', fields, collapse = ", "), "}")
}
rows <- function(name, items) paste0('"', name, '": [\n', paste(items, collapse = ",\n"), "\n]")

estimators <- c()
for (name in names(series)) for (method in c("burg", "yule-walker", "ols")) {
  x <- series[[name]]
  add <- function(flags, x, ...) {
    fit <- ar(x, method = method, ...)
    ahead <- predict(fit, newdata = x, n.ahead = 8)
    errors <- if (method == "ols") fit$asy.se.coef$ar else sqrt(diag(fit$asy.var.coef))
    # ar.burg takes its errors from the autocovariances about the mean even if it is told to keep the mean in.
    if (method == "burg" && fit$x.mean == 0) {
      about_zero <- c(acf(x, fit$order - 1, "covariance", plot = FALSE, demean = FALSE)$acf)
      errors <- sqrt(diag(solve(toeplitz(about_zero))) * fit$var.pred / length(x))
    }
    estimators <<- c(estimators, object(
      flags = paste("--example", name, "--estimator", method, flags), coefficients = c(fit$ar), errors = c(errors),
      variance = c(fit$var.pred), forecasts = c(ahead$pred), standardErrors = c(ahead$se)))
  }
  add("--criterion aic --max-order 20", x, order.max = 20)
  add("--order 3", x, order.max = 3, aic = FALSE)
  add("--order 2 --trend none", x, order.max = 2, aic = FALSE, demean = FALSE)
}

# Least squares on the differences of the logarithms, summed and brought back by hand.
sales <- na.omit(read.csv("sales.csv")$sales)
steps <- diff(diff(log(sales), 12))
fit <- ar.ols(steps, order.max = 13)
future <- c(predict(fit, newdata = steps, n.ahead = 15)$pred)
levels <- diffinv(diffinv(c(steps, future), xi = diff(log(sales), 12)[1]), 12, xi = log(sales[1:12]))
psi <- diffinv(cumsum(c(1, ARMAtoMA(ar = c(fit$ar), lag.max = 14))), 12)[-(1:12)]
reach <- qnorm(0.975) * sqrt(c(fit$var.pred) * cumsum(psi^2))
chain <- object(coefficients = c(fit$ar), forecasts = exp(tail(levels, 15)),
                lower = exp(tail(levels, 15) - reach), upper = exp(tail(levels, 15) + reach))

gappy <- scan("gappy.txt", quiet = TRUE)
# arima's own fit, and the fit and forecasts that its likelihood gives when the first values are taken as known.
likelihood <- function(flags, order) {
  fit <- arima(gappy, order, method = "ML", optim.control = list(reltol = 1e-12))
  lags <- seq_len(order[1])
  at <- function(p) arima(gappy, order, fixed = head(p, -1), transform.pars = FALSE, method = "ML")
  deviance <- function(p) {
    whole <- at(p)
    start <- if (order[2] == 0) gappy[lags] - p[order[1] + 1] else diff(gappy[1:(order[1] + 1)])
    first <- KalmanLike(start, makeARIMA(p[lags], numeric(), numeric()))
    s2 <- tail(p, 1)
    -2 * whole$loglik + whole$nobs * (log(s2 / whole$sigma2) + whole$sigma2 / s2) -
      order[1] * (2 * first$Lik + log(s2 / first$s2) + first$s2 / s2)
  }
  p <- c(fit$coef, fit$sigma2)
  p <- optim(p, deviance, method = "L-BFGS-B", lower = p - 0.05, upper = p + 0.05, control = list(factr = 1, ndeps = rep(1e-5, length(p))))$par
  ahead <- predict(at(p), n.ahead = 5)
  object(flags = flags, arima = fit$coef[lags], errors = sqrt(diag(fit$var.coef))[lags], coefficients = p[lags], variance = tail(p, 1),
         forecasts = c(ahead$pred), standardErrors = c(ahead$se) * sqrt(tail(p, 1) / at(p)$sigma2))
}
aic <- sapply(0:8, function(k) arima(gappy, c(k, 0, 0), method = "ML")$aic)
gaps <- c(likelihood("--order 1", c(1, 0, 0)), likelihood("--order 3", c(3, 0, 0)), likelihood("--order 8", c(8, 0, 0)),
          likelihood("--order 3 --difference 1 --trend none", c(3, 1, 0)),
          likelihood("--criterion aic --max-order 8", c(which.min(aic) - 1, 0, 0)))

writeLines(paste0('{"r": "', getRversion(), '",\n', rows("estimators", estimators), ',\n"chain": ', chain, ",\n",
                  rows("gaps", gaps), ',\n"gapAcf": ',
                  numbers(acf(gappy, 10, na.action = na.pass, plot = FALSE)$acf[-1]), "}"), "models-r.json")
