# The command line's numbers, exactly, on the cases that Python's tests read too.
cases <- jsonlite::read_json(data_file("host-cases.json"), simplifyVector = TRUE, simplifyDataFrame = FALSE)$cases

data_of <- function(case, frame) {
  times <- frame[[1]]
  switch(case$form,
    frame = frame,
    values = frame[[ncol(frame)]],
    months = ts(frame[[2]][!is.na(frame[[2]])], start = as.integer(strsplit(times[1], "-")[[1]]), frequency = 12),
    dates = data.frame(time = if (nchar(times[1]) == 10) as.Date(times) else in_zone(times, case$zone), y = frame[[2]])
  )
}

in_zone <- function(texts, zone) .POSIXct(as.POSIXct(texts, tz = "UTC"), c(zone, "UTC")[1])

command_line <- function(case, file) {
  engine <- Sys.getenv("ARSELECT_ENGINE", system.file("bin", "arselect", package = "arselect"))
  system2(engine, c(case$command, shQuote(file), case$flags, "--format csv"), stdout = TRUE, stderr = FALSE)
}

expect_same <- function(result, theirs) {
  ours <- if (inherits(result, "forecast")) result$table else as.data.frame(result)
  for (name in setdiff(names(theirs), c("name", "time"))) {
    own <- ours[[gsub("([A-Z])", "_\\L\\1", name, perl = TRUE)]]
    own <- if (is.numeric(theirs[[name]])) as.double(own) else as.character(own)
    testthat::expect_identical(tolower(own), tolower(theirs[[name]]), label = name)
    testthat::expect_true(is.character(own) || identical(own, theirs[[name]]), label = name)
  }
}

for (case in cases) {
  test_that(paste("the command line's numbers for", case$name), {
    file <- if (!is.null(case$file)) data_file(case$file) else character()
    theirs <- read_exactly(text = command_line(case, file))
    subjects <- if (length(file) > 0) list(data_of(case, read_exactly(file))) else as.list(case$names)
    result <- quietly(do.call(paste0("ar_", case$command), c(subjects, case$options)))
    expect_same(result, theirs)
    if (case$command == "forecast") {
      later <- c("horizon", "level", "intervals", "paths", "seed", "quantiles", "total", "sample_paths")
      is_later <- names(case$options) %in% later
      model <- quietly(do.call(arselect, c(subjects, case$options[!is_later])))
      for (each in list(model, quietly(ar_load(ar_save(model, tempfile()))))) {
        expect_same(quietly(do.call(forecast, c(list(each), case$options[is_later]))), theirs)
      }
    }
    if (identical(case$form, "dates")) {
      expect_identical(format(result$table$time), substr(theirs$time, 1, 19))
    }
  })
}
