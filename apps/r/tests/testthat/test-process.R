skip_on_os("windows")

java <- function() polymix:::state$process
say_pid <- "cat(polymix:::state$process$get_pid(), '\\n', sep = '')"
slope <- function() fixef(polymix(Reaction ~ Days + (1 | Subject), lme4::sleepstudy))[["Days"]]

test_that("an interrupt stops the work and keeps the process", {
  # Left alone, these replicates would outlast the wait, and the next fit would queue behind them.
  child <- start_r(
    "m <- small(); options(polymix.progress = TRUE); first <- TRUE",
    "begun <- function(note) { if (first) { first <<- FALSE;", say_pid, "}; invokeRestart('muffleMessage') }",
    "tryCatch(withCallingHandlers(invisible(confint(m, method = 'boot', nsim = 1e6)), message = begun),",
    "  interrupt = function(e) cat('stopped\\n'))",
    "options(polymix.progress = FALSE); m <- small()", say_pid
  )
  on.exit(child$kill())
  pid <- next_line(child)
  child$interrupt()
  expect_equal(c(next_line(child), next_line(child)), c("stopped", pid))
})

test_that("a process that died is replaced, with a warning", {
  before <- slope()
  tools::pskill(java()$get_pid(), tools::SIGKILL)
  java()$wait()
  expect_warning(expect_equal(slope(), before), "had ended")
})

test_that("a forked worker gets its own process", {
  said <- run_r(
    "pid <- function(...) { small(); polymix:::state$process$get_pid() }",
    "pids <- c(pid(), unlist(parallel::mclapply(1:2, pid, mc.cores = 2)), pid())",
    "cat(match(pids, pids), '\\n')"
  )
  expect_equal(said, "1 2 3 1 ")
})

test_that("the process ends when R is killed", {
  child <- start_r("m <- small()", say_pid, "Sys.sleep(600)")
  handle <- ps::ps_handle(as.integer(next_line(child)))
  child$signal(tools::SIGKILL)
  expect_true(wait_for(function() tryCatch(ps::ps_status(handle) == "zombie", no_such_process = function(e) TRUE)))
})

test_that("a missing or old Java is named", {
  dir.create(file.path(home <- tempfile(), "bin"), recursive = TRUE)
  expect_match(run_r("small()", env = c(JAVA_HOME = home)), "needs Java 17 or later.*has none. Install", all = FALSE)
  writeLines(c("#!/bin/sh", "echo 'openjdk version \"1.8.0_392\"' >&2", "exit 1"), file.path(home, "bin", "java"))
  Sys.chmod(file.path(home, "bin", "java"))
  expect_match(run_r("small()", env = c(JAVA_HOME = home)), "is Java 8. Install", all = FALSE)
})

test_that("a fit is read back in a fresh session", {
  fit <- polymix(Reaction ~ poly(Days, 2) + (1 | Subject), sleep)
  saveRDS(fit, file <- tempfile())
  said <- run_r(sprintf("m <- readRDS('%s')", file), "cat(predict(m, data.frame(Days = 2, Subject = '308')), '\\n')")
  expect_near(as.numeric(said), predict(fit)[[3]], 1e-6)
})

test_that("Java's usual notice is not given as the reason that it ended", {
  said <- run_r(
    "fit <- small()", "invisible(polymix:::state$process$kill())", "options(warn = 1)", "fit <- small()"
  )
  expect_match(said, "had ended", all = FALSE)
  expect_false(any(grepl("incubator", said)))
})
