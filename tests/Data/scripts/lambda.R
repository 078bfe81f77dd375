# Writes lambda.json. From the repository's root: Rscript tests/Data/scripts/lambda.R
sales <- read.csv("tests/Data/sales.csv")[1:120, ]
nile <- read.csv("src/Data.CSharp/Examples/nile.csv")[[2]]

# The best of every hundredth from -1 to 2, by lm's own likelihood and the Jacobian of the targets.
profile <- function(y, lags, differences = 0, terms = NULL) {
  changes <- function(x) if (differences > 0) diff(x, differences = differences) else x
  likelihood <- function(lambda) {
    lagged <- embed(changes(if (lambda == 0) log(y) else (y^lambda - 1) / lambda), max(lags) + 1)
    columns <- cbind(lagged[, lags + 1], if (!is.null(terms)) tail(changes(terms), nrow(lagged)))
    logLik(lm(lagged[, 1] ~ columns)) + (lambda - 1) * sum(log(tail(y, nrow(lagged))))
  }
  grid <- (-100:200) / 100
  grid[which.max(sapply(grid, likelihood))]
}
months <- model.matrix(~ factor(rep(1:12, 10)))[, -1]
values <- c(
  "--example nile" = profile(nile, 1:10),
  "--example nile --max-order 2" = profile(nile, 1:2),
  "--lags 1,12" = profile(sales$sales, c(1, 12)),
  "--seasonal dummies --trend linear" = profile(sales$sales, 1:10, 0, cbind(months, 1:120)),
  "--seasonal dummies --difference 1 --regressor price" = profile(sales$sales, 1:10, 1, cbind(months, sales$price)))
writeLines(c("{", paste(sprintf('"%s": %g', names(values), values), collapse = ",\n"), "}"), "tests/Data/lambda.json")
