#' Save and load a model
#'
#' The file holds the estimates and the values that they came from, as JSON. Python, .NET and the command line read and
#' write the same format. [saveRDS()] works too, and also keeps the data in their own form.
#'
#' @param model A model from [arselect()].
#' @param file A path. The file is written whole or not at all.
#' @return `ar_load()` returns the model, and `ar_save()` the path, invisibly.
#' @examples
#' file <- tempfile(fileext = ".json")
#' ar_save(arselect(log(lynx)), file)
#' forecast(ar_load(file), h = 3)
#' @export
ar_save <- function(model, file) {
  require_model(model)
  write_file(model$saved, file)
}

#' @rdname ar_save
#' @export
ar_load <- function(file) {
  saved <- read_file(file)
  new_model(new_request("fit", list(model = saved)), saved)
}

#' A page with a result's tables and plots
#'
#' Writes one HTML file that works offline, as the command line's `--report` does.
#'
#' @param x Any result of this package but a data frame.
#' @param file A path. The file is written whole or not at all.
#' @return The path, invisibly.
#' @examples
#' ar_report(ar_select(lh), tempfile(fileext = ".html"))
#' @export
ar_report <- function(x, file) write_file(charToRaw(part_of(x, "page")), file)

read_file <- function(file) {
  if (!file.exists(file) || dir.exists(file)) {
    refuse("The file '", file, "' was not found. Check its name and folder.")
  }
  readBin(file, "raw", file.size(file))
}

write_file <- function(bytes, file) {
  force(bytes)
  target <- normalizePath(file, mustWork = FALSE)
  draft <- tempfile(".arselect-", dirname(target))
  on.exit(unlink(draft))
  fail <- function(condition) refuse("Cannot write '", file, "': ", conditionMessage(condition))
  tryCatch(
    {
      writeBin(bytes, draft)
      if (file.exists(target)) Sys.chmod(draft, file.mode(target), use_umask = FALSE)
      file.rename(draft, target)
    },
    warning = fail
  )
  invisible(file)
}
