engine_id <- function() {
  ar_equivalent(delta = 0.5)
  .Call(asNamespace("arselect")$engine_process_id)
}

# Far longer than any test waits.
endless <- function() ar_simulate(ar = 0.5, n = 5000, replications = 1e8)

soon <- function(signal, id) system(sprintf("(sleep 0.5; kill -%s %d)", signal, id), wait = FALSE)

# Whether a process ends. One that nobody has waited for is a zombie, in state Z.
ends <- function(id) {
  for (attempt in 1:600) {
    state <- suppressWarnings(system2("ps", c("-o stat= -p", id), stdout = TRUE))
    if (length(state) == 0 || startsWith(trimws(state), "Z")) {
      return(TRUE)
    }
    Sys.sleep(0.05)
  }
  FALSE
}

test_that("a forked child starts its own engine", {
  models <- lapply(list(lh, Nile, lynx, UKgas), arselect, auto = TRUE)
  own <- engine_id()
  results <- parallel::mclapply(models, function(model) list(forecast(model)$mean, engine_id()), mc.cores = 2)
  expect_identical(lapply(results, `[[`, 1), lapply(models, function(model) forecast(model)$mean))
  expect_identical(engine_id(), own)
  for (result in results) expect_true(result[[2]] != own && ends(result[[2]]))
})

test_that("an interrupt stops a long call, and the next one works", {
  expected <- values(lh)
  own <- engine_id()
  soon("INT", Sys.getpid())
  expect_identical(tryCatch(endless(), interrupt = function(condition) "stopped"), "stopped")
  expect_true(ends(own))
  expect_identical(values(lh), expected)
})

test_that("a death fails that call alone", {
  expected <- values(lh)
  soon("KILL", engine_id())
  expect_error(endless(), "engine ended during the call (signal 9)", fixed = TRUE)
  expect_identical(values(lh), expected)
})

test_that("the engine does not outlive a host that is killed during a call", {
  file <- tempfile()
  host <- parallel::mcparallel({
    writeLines(as.character(engine_id()), file)
    soon("KILL", Sys.getpid())
    endless()
  })
  suppressWarnings(parallel::mccollect(host))
  expect_true(ends(readLines(file)))
})
