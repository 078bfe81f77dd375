# Writes diagnostics.json. From the repository's root: Rscript tests/Data/scripts/diagnostics.R
x <- read.csv("src/Data.CSharp/Examples/sunspots.csv")[[2]]
k <- 9
lagged <- embed(x, k + 1)
time <- (k + 1):length(x)
ols <- lm(lagged[, 1] ~ time + lagged[, -1])
fit <- ar.ols(x, aic = FALSE, order.max = k)
residuals <- fit$resid[time]
test <- Box.test(residuals, lag = 20, type = "Ljung-Box", fitdf = k)
interval <- predict(lm(y ~ ., data.frame(y = lagged[, 1], z = lagged[, -1])),
                    data.frame(z = t(rev(tail(x, k)))), interval = "prediction", level = 0.9)
values <- list(
  lmCoefficients = coef(ols), lmErrors = coef(summary(ols))[, 2], lmInterval = interval,
  arErrors = fit$asy.se.coef$ar, residuals = residuals,
  acf = acf(x, 20, plot = FALSE)$acf[-1], pacf = pacf(x, 20, plot = FALSE)$acf,
  residualAcf = acf(residuals, 20, plot = FALSE)$acf[-1],
  ljungBox = c(test$statistic, test$parameter, test$p.value),
  rootModuli = sort(Mod(polyroot(c(1, -fit$ar)))),
  spectrum = spec.ar(fit, n.freq = 11, plot = FALSE)$spec,
  student = outer(c(0.5, 0.95, 0.9999), c(1, 2.5, 30, 499, 501, 1e4, 1e7), function(p, df) qt((1 + p) / 2, df)))
fields <- sprintf('"%s": [%s]', names(values), sapply(values, function(v) toString(sprintf("%.17g", v))))
writeLines(c("{", paste(fields, collapse = ",\n"), "}"), "tests/Data/diagnostics.json")
