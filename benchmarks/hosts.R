# R's part of hosts.py: Rscript hosts.R FOLDER ENGINE. Prints each work with our seconds, and its peer with theirs, as JSON.
library(arselect)
invisible(suppressMessages(loadNamespace("forecast")))
arguments <- commandArgs(trailingOnly = TRUE)
in_folder <- function(name) file.path(arguments[1], name)

seconds_once <- function(work) {
  start <- Sys.time()
  count <- 0
  while (count == 0 || Sys.time() - start < 0.3) {
    for (i in seq_len(count + 1)) suppressWarnings(work())
    count <- 2 * count + 1
  }
  as.double(Sys.time() - start, units = "secs") / count
}

# The two take turns, so that a slow spell of the machine meets both.
timed <- function(work, ours, peer, theirs, rounds = 5) {
  times <- replicate(rounds, c(seconds_once(ours), seconds_once(theirs)))
  list(paste("R:", work), median(times[1, ]), peer, median(times[2, ]))
}

x <- scan(in_folder("x.txt"), quiet = TRUE)
select <- function() ar_select(x, criterion = "aic", max_order = 31, convention = "r")$order
fit <- function() arselect(x, criterion = "aic", max_order = 31, convention = "r")$order
ols <- function() ar.ols(x, order.max = 31)$order
stopifnot(select() == ols(), fit() == ols())

at_once <- function() ar_forecast(AirPassengers, h = 12, auto = TRUE)
in_turn <- function() forecast(arselect(AirPassengers, auto = TRUE), h = 12)
ets <- function() forecast(forecast::ets(AirPassengers), h = 12)

rows <- list(
  timed("AIC, n = 1,000, K = 31", select, "`ar.ols`", ols),
  timed("the same, with the whole fitted model", fit, "`ar.ols`", ols),
  timed("an automatic monthly forecast", at_once, "`ets` and `forecast`", ets),
  timed("the same as `arselect` and then `forecast`", in_turn, "`ets` and `forecast`", ets)
)

frame <- read.csv(in_folder("long.csv"), colClasses = c("character", "Date", "numeric"))
batch <- function() ar_forecast(frame, h = 12)
flags <- c("--id-column=unique_id", "--horizon=12", "--format=csv", "--output", in_folder("out.csv"))
command <- function() stopifnot(system2(arguments[2], c("forecast", in_folder("long.csv"), flags), stderr = FALSE) == 0)
command()
stopifnot(all.equal(suppressWarnings(batch())$value, read.csv(in_folder("out.csv"))$value))

rows <- c(rows, list(timed("10,000 series in one frame", batch, "The command line on a file", command, rounds = 3)))
cat(jsonlite::toJSON(rows, auto_unbox = TRUE, digits = 8))
