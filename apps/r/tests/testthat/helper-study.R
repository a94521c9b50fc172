# A simulated study with a response of each kind.
study <- local({
  set.seed(11)
  n <- 360
  rows <- data.frame(
    g = gl(30, 12), arm = gl(2, 6, n, c("control", "treated")), kind = sample(gl(3, 1, n, c("a", "b", "c"))),
    x = rnorm(n), dose = runif(n, 1, 20), days = runif(n, 5, 60)
  )
  treated <- rows$arm == "treated"
  effect <- rnorm(30, 0, 0.7)[rows$g]
  within(rows, {
    w <- runif(n, 0.3, 3) * as.integer(kind)
    y <- 9 + treated / 2 + as.integer(kind) + (0.4 + rnorm(30, 0, 0.6)[g]) * x + 2 * log(dose) + effect + rnorm(n)
    count <- rnbinom(n, mu = exp(1.6 + 0.4 * x + 0.3 * treated + effect / 2), size = 4) *
      rbinom(n, 1, ifelse(treated, 0.5, 0.8))
    events <- rpois(n, days * exp(-3 + 0.4 * treated + effect / 2))
    yes <- rbinom(n, 1, plogis(x + treated + 1.5 * effect))
    grade <- ordered(findInterval(treated + x / 2 + 1.5 * effect + rlogis(n), c(-1, 0.5, 2)))
  })
})

hushed <- function(expr) suppressWarnings(suppressMessages(expr))

# Evaluates a call of a peer's function, and the same call of polymix().
pair <- function(call, ...) {
  call <- substitute(call)
  theirs <- hushed(eval.parent(call))
  call[[1]] <- quote(polymix)
  list(ours = eval.parent(as.call(c(as.list(call), list(...)))), theirs = theirs)
}

expect_same <- function(fits, view, tolerance = 2e-3) {
  numbers <- function(fit) as.numeric(unlist(view(fit), use.names = FALSE))
  expected <- hushed(numbers(fits$theirs))
  testthat::expect_gt(sum(!is.na(expected)), 0)
  testthat::expect_equal(suppressMessages(numbers(fits$ours)), expected, tolerance = tolerance)
}

# The estimates of a grid of emmeans, and their errors.
means_of <- function(fit, ...) {
  table <- summary(emmeans::emmeans(fit, ...))
  table[c(attr(table, "estName"), "SE")]
}
