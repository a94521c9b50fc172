sleep <- transform(
  lme4::sleepstudy,
  g = factor(Days %% 3, 2:0), w = 1 + Days %% 2, late = Days > 3, word = c("b", "c", "a")[1 + Days %% 3]
)
cbpp <- lme4::cbpp

# The optimizers of both stop near a relative 1e-4. Where glmer's Laplace differs, a test says so.
expect_near <- function(actual, expected, tolerance = 1e-3, ...) {
  testthat::expect_equal(actual, expected, tolerance = tolerance, ...)
}

# Evaluates a call of polymix(), and the same call of lme4's function.
expect_as_lme4 <- function(call, peer = lme4::lmer, tolerance = 1e-3) {
  call <- substitute(call)
  ours <- eval.parent(call)
  call[[1]] <- if (identical(peer, lme4::lmer)) quote(lme4::lmer) else quote(lme4::glmer)
  theirs <- suppressMessages(eval.parent(call))
  views <- list(
    fixef, fitted, residuals, predict, sigma, nobs, AIC, function(fit) c(model.matrix(fit)),
    function(fit) lapply(ranef(fit), as.matrix), function(fit) lapply(coef(fit), as.matrix),
    function(fit) as.data.frame(VarCorr(fit)), function(fit) names(model.frame(fit))
  )
  for (view in views) expect_near(view(ours), view(theirs), tolerance)
  invisible(list(ours = ours, theirs = theirs))
}

# Starts a fresh R that has the package attached, and a small fit in `small`.
start_r <- function(..., env = character()) {
  script <- tempfile(fileext = ".R")
  small <- "small <- function() polymix(extra ~ group + (1 | ID), datasets::sleep)"
  writeLines(c("library(polymix)", small, ...), script, useBytes = TRUE)
  env <- c("current", R_LIBS = paste(.libPaths(), collapse = .Platform$path.sep), R_TESTS = "", env)
  processx::process$new(file.path(R.home("bin"), "Rscript"), script, stdout = "|", stderr = "2>&1", env = env)
}

run_r <- function(...) start_r(...)$read_all_output_lines()

wait_for <- function(condition) {
  for (attempt in 1:1200) if (condition()) return(TRUE) else Sys.sleep(0.05)
  FALSE
}

next_line <- function(child) {
  line <- character()
  wait_for(function() length(line <<- child$read_output_lines(1)) > 0)
  line
}
