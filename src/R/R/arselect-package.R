#' @section Options:
#' Every function takes the command line's flags as named arguments, with underscores for hyphens and with the same
#' defaults. [arselect()] lists those of a model.
#'
#' @section The engine:
#' A native program does the work. Each R process starts its own on first use, so the package is safe in
#' [parallel::mclapply()], and results survive [saveRDS()]. An interrupt stops a call at once.
#'
#' @section Conditions:
#' A refusal is an error of class `arselect_error`, and a reason to doubt a result is a warning of class
#' `arselect_warning`. A result's `notes` say what was done with the data.
#'
#' @useDynLib arselect, .registration = TRUE, .fixes = "engine_"
#' @aliases arselect-package NULL
#' @keywords internal
"_PACKAGE"

#' @importFrom generics forecast
#' @export
generics::forecast

session <- new.env()

.onLoad <- function(libname, pkgname) {
  session$engine <- file.path(libname, pkgname, "bin", "arselect")
  session$started <- format(Sys.time(), "%s.%OS6")
  session$calls <- 0
}

.onUnload <- function(libpath) {
  .Call(engine_stop)
  library.dynam.unload("arselect", libpath)
}
