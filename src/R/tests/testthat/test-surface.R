# What programs rely on, against tests/Surface/r.txt; and what users have stored.
# Nothing recorded may go or change. To record additions, run the tests once with ARSELECT_RECORD=1.

arguments <- function(name, of) {
  defaults <- vapply(formals(of), function(default) paste(deparse(default), collapse = ""), "")
  places <- ifelse(seq_along(defaults) <= match("...", names(defaults), length(defaults)), seq_along(defaults), "named")
  paste0(name, "(", places, ": ", names(defaults), ifelse(defaults == "", "", " = "), defaults, ")")
}

# The elements `request`, `parts`, `past` and `saved` are the package's own.
elements <- function(name, result) {
  c(paste(name, "is a", class(result)), paste0(name, "$", setdiff(names(result), c("request", "parts", "past", "saved"))))
}

test_that("functions, arguments and the results' elements are kept", {
  record <- file.path(data_file(".."), "Surface", "r.txt")
  namespace <- asNamespace("arselect")
  functions <- c(getNamespaceExports(namespace), getNamespaceInfo(namespace, "S3methods")[, 3])
  results <- quietly(list(
    arselect = arselect(lh), ar_forecast = ar_forecast(lh), "ar_forecast of many" = ar_forecast(cbind(mdeaths, fdeaths)),
    ar_select = ar_select(lh), ar_compare = ar_compare(lh, origins = 2), ar_theory = ar_theory(ar = 0.5, n = 100),
    ar_equivalent = ar_equivalent(delta = 0.5), ar_simulate = ar_simulate(ar = 0.5, n = 50, replications = 10),
    ar_verify = ar_verify("stage-separation")
  ))
  current <- c(
    unlist(lapply(functions, function(name) arguments(name, get(name, namespace)))),
    unlist(Map(elements, names(results), results), use.names = FALSE)
  )
  expect_identical(setdiff(readLines(record), current), character(), label = "What has gone or changed")
  if (Sys.getenv("ARSELECT_RECORD") == "1") writeLines(sort(current, method = "radix"), record)
  expect_identical(setdiff(current, readLines(record)), character(), label = "What is not recorded yet")
})

test_that("results that release 1.2.0 saved by saveRDS still open whole", {
  kept <- readRDS(data_file("r-v1.rds"))
  for (name in names(kept$models)) {
    found <- quietly(forecast(kept$models[[name]], h = 3))
    table <- if (is.data.frame(found)) found else found$table
    expect_equal(as.matrix(table[c("value", "upper")]), kept$expected[[name]], tolerance = 1e-12)
    expect_gt(NROW(residuals(kept$models[[name]])), 50)
  }
  expect_equal(kept$results$forecast$upper, quietly(ar_forecast(lh, h = 3, level = c(80, 95)))$upper, tolerance = 1e-12)
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  for (result in c(kept$models, kept$results)) {
    expect_output(print(result))
    expect_gt(length(ar_details(result)), 0)
    expect_match(paste(readLines(ar_report(result, tempfile())), collapse = ""), "<svg")
  }
})
