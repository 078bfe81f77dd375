# The repository's test data, which a source package does not carry.
data_file <- function(name) {
  folder <- Sys.getenv("ARSELECT_TEST_DATA", "../../../../tests/Data")
  testthat::skip_if_not(dir.exists(folder), "ARSELECT_TEST_DATA does not name the repository's tests/Data")
  file.path(folder, name)
}

# R's own reader can miss the nearest double, and jsonlite's does not.
read_exactly <- function(...) {
  frame <- utils::read.csv(..., colClasses = "character", na.strings = "", check.names = FALSE)
  frame[] <- lapply(frame, function(texts) {
    if (!is.numeric(utils::type.convert(texts, as.is = TRUE))) {
      return(texts)
    }
    as.double(jsonlite::fromJSON(paste0("[", paste(ifelse(is.na(texts), "null", texts), collapse = ","), "]")))
  })
  frame
}

quietly <- function(call) suppressWarnings(call, classes = "arselect_warning")

values <- function(y, ...) as.vector(quietly(ar_forecast(y, h = 3, ...))$mean)
