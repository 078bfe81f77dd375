# Installs the compiled code, and builds the native engine with the .NET SDK.
# ARSELECT_ENGINE may name an engine that has been built already, which is then copied.

refuse <- function(...) stop(..., call. = FALSE)

require_tools <- function() {
  sdks <- if (nzchar(Sys.which("dotnet"))) system2("dotnet", "--list-sdks", stdout = TRUE)
  if (!any(startsWith(as.character(sdks), "10."))) {
    refuse(
      "ArSelect's engine is built with the .NET 10 SDK, and no 'dotnet' on the PATH has it. ",
      "Install that SDK, or install a binary package that was built elsewhere."
    )
  }
  if (!any(nzchar(Sys.which(c("clang", "gcc"))))) {
    refuse(
      "ArSelect's engine needs clang or gcc as its linker, and neither is on the PATH. ",
      "Install one, or install a binary package that was built elsewhere."
    )
  }
}

# In a clone, tools/engine holds links to the repository's sources. A source package holds copies.
build_engine <- function() {
  require_tools()
  project <- normalizePath("../tools/engine/src/Cli", mustWork = FALSE)
  if (!dir.exists(project)) {
    refuse("The engine's sources are missing. Install from a whole clone, or from a package that R CMD build made there.")
  }
  folder <- tempfile("engine")
  before <- setwd(project)
  on.exit(setwd(before))
  flags <- c("-c Release -p:PublishAot=true --nologo --disable-build-servers --output", shQuote(folder))
  if (system2("dotnet", c("publish", flags)) != 0) {
    refuse("ArSelect's engine could not be built; the SDK's messages are above. It needs to reach NuGet.")
  }
  file.path(folder, "arselect")
}

install <- function(file, folder, name = basename(file)) {
  dir.create(folder, recursive = TRUE, showWarnings = FALSE)
  if (!file.copy(file, file.path(folder, name), overwrite = TRUE)) {
    refuse("Cannot copy '", file, "' to '", folder, "'.")
  }
}

for (file in Sys.glob(c(paste0("*", SHLIB_EXT), "symbols.rds"))) {
  install(file, file.path(R_PACKAGE_DIR, paste0("libs", R_ARCH)))
}
engine <- Sys.getenv("ARSELECT_ENGINE")
install(if (nzchar(engine)) engine else build_engine(), file.path(R_PACKAGE_DIR, "bin"), "arselect")
