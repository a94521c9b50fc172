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

test_that("any variable may choose the collector", {
  for (name in c("POLYMIX_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")) {
    option <- paste(if (name == "POLYMIX_OPTS") "-XX:+UseG1GC" else "-XX:+UseParallelGC", "-Dpolymix.rehearsals=0")
    expect_equal(run_r("cat(nobs(small()), '\\n')", env = setNames(option, name)), "20 ")
  }
})

test_that("data that do not fit in Java's memory are reported as that, and the next call works", {
  said <- run_r(
    "options(warn = 2)", "large <- data.frame(y = rep(c(1.5, 2), 6e6))",
    "cat(tryCatch(polymix_run(c('fit', 'data', 'y ~ 1'), tables = list(data = large)), error = conditionMessage))",
    "cat('\\n', nobs(small()), '\\n', sep = '')", env = c(POLYMIX_OPTS = "-Xmx64m -Dpolymix.rehearsals=0")
  )
  expect_match(said[1], "^Out of memory.*POLYMIX_OPTS=-Xmx")
  expect_equal(said[-1], "20")
})

test_that("what a plug-in or the JVM writes to standard output reaches no reply", {
  skip_if(!nzchar(Sys.which("javac")), "The jar needs a JDK.")
  dir.create(services <- file.path(classes <- tempfile(), "META-INF", "services"), recursive = TRUE)
  writeLines("noisy.Noisy", file.path(services, "org.polymix.api.spi.Family"))
  jars <- file.path(system.file("java", "lib", package = "polymix"), "*")
  processx::run("javac", c("-proc:none", "-cp", jars, "-d", classes, test_path("noisy", "Noisy.java")))
  dir.create(plugins <- tempfile())
  processx::run("jar", c("cf", file.path(plugins, "noisy.jar"), "-C", classes, "."))
  child <- start_r(
    "d <- data.frame(y = c(NA, rep(c(1, 5), 1e4)))",
    "say <- function(w) { cat(conditionMessage(w), '\\n'); invokeRestart('muffleWarning') }",
    "run <- function() polymix:::run(c('fit', 'data', 'y ~ 1', '--family', 'noisy', '--fitted', 'out'),",
    "  list(data = polymix:::as_table(d)), returns = 'out')",
    "fitted <- polymix:::decode_table(withCallingHandlers(run(), warning = say)$tables$out)$fitted",
    "cat(length(fitted), round(range(fitted), 3), '\\n')",
    env = c(POLYMIX_PLUGINS = plugins, POLYMIX_OPTS = "-verbose:class -Xlog:gc -Dpolymix.rehearsals=0")
  )
  on.exit(child$kill())
  said <- next_line(child)
  expect_match(said, "^1 of 20,?001 rows")
  expect_equal(next_line(child), "20000 3 3 ")
})

test_that("long work gives a sign of life in a script", {
  child <- start_r(
    "invisible(confint(small(), method = 'boot', nsim = 1e6))",
    env = c(POLYMIX_OPTS = "-Dpolymix.quiet=1 -Dpolymix.rehearsals=0")
  )
  on.exit(child$kill())
  said <- next_line(child)
  expect_match(said, "^Still working after [0-9]+ s")
})
