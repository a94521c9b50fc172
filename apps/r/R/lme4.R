# Methods for generics of lme4, which R registers once that is loaded.

# theta is lme4's: the lower triangles of the Cholesky factors of the covariances, over sigma.
get_me_polymix <- function(object, name, ...) {
  check_dots("getME", list(...))
  if (length(name) > 1) return(sapply(name, get_me_polymix, object = object, simplify = FALSE))
  covariances <- VarCorr(object)
  blocks <- unname(covariances[names(random_blocks(object))])
  triangles <- function(f) unlist(lapply(blocks, function(block) f(block)[lower.tri(block, diag = TRUE)]))
  switch(
    name,
    X = model.matrix(object), y = numeric_response(object), mu = unname(fitted(object)),
    beta = unname(fixef(object)), fixef = fixef(object), sigma = sigma(object), N = , n = nobs(object),
    theta = triangles(lower_root) / attr(covariances, "sc"),
    lower = triangles(function(block) ifelse(row(block) == col(block), 0, -Inf)),
    fail("getME() gives X, y, mu, beta, fixef, sigma, n, N, theta and lower, but not '", name, "'.")
  )
}

# As in lme4, successes and failures become shares, and a binary factor becomes 0 and 1.
numeric_response <- function(object) {
  y <- model.response(model.frame(object))
  if (NCOL(y) > 1) y <- y[, 1] / pmax(rowSums(y), 1)
  if (!is.numeric(y) && family(object)$family == "binomial") y <- if (is.logical(y)) y + 0 else unclass(factor(y)) - 1
  if (is.numeric(y)) as.vector(y) else y
}

refit_ml_polymix <- function(x, ...) {
  check_dots("refitML", list(...))
  by_ml(x)
}

# A structure of low rank has zeros in theta by design, so without `tol` the fit's own verdict counts.
is_singular_polymix <- function(object, tol = NULL) {
  if (is.null(tol)) return(object$result$singular)
  any(get_me_polymix(object, "theta")[get_me_polymix(object, "lower") == 0] < tol)
}

# chol() refuses a singular matrix.
lower_root <- function(covariance) {
  root <- array(0, dim(covariance))
  for (j in seq_len(ncol(root))) {
    rest <- covariance[, j] - root %*% root[j, ]
    if (rest[j] > 1e-10 * covariance[j, j]) root[, j] <- rest / sqrt(rest[j])
  }
  root
}
