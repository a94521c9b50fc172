# Fitting a model again, or asking for more of a fit's results.

update.polymix <- function(object, formula., ..., evaluate = TRUE) { # nolint: object_name.
  call <- object$call
  if (!missing(formula.)) {
    old <- formula(object)
    call$formula <- if (is.list(old)) Map(update.formula, old, c(formula.)) else update.formula(old, formula.)
  }
  changes <- match.call(expand.dots = FALSE)$...
  if (sum(nzchar(names(changes))) < length(changes)) fail("Every argument of update() after the formula needs a name.")
  # The last word on the criterion counts, however it is spelt.
  criteria <- c("REML", "reml", "ml")
  if (any(names(changes) %in% criteria)) call <- call[!names(call) %in% criteria]
  call <- as.call(c(as.list(call)[!names(call) %in% names(changes)], Filter(Negate(is.null), changes)))
  if (!evaluate) return(call)
  # The data may be known only where the formula was written, as when the fit came out of a function.
  home <- if (length(object$job$parts) > 0) environment(object$job$parts[[1]]$formula)
  visible <- vapply(all.vars(call$data), exists, NA, envir = parent.frame())
  if (is.name(call[[1]])) call[[1]] <- call("::", quote(polymix), call[[1]])
  eval(call, if (all(visible) || is.null(home)) parent.frame() else home)
}

# Fits the same rows under other options, and writes none of the files that the first fit wrote.
refitted <- function(object, changes) {
  dropped <- c("report", "fitted", "fitted_columns", "csv", names(changes))
  options <- object$options[!names(object$options) %in% dropped]
  fit <- quietly(fit_job(object$job, c(options, changes), object$call))
  warn_of_news(fit$result, object)
  fit
}

further_results <- function(object, ...) {
  found <- jsonlite::parse_json(quietly(run_on(object, "summary", c("--json", flags(list(...)))))$out)
  warn_of_news(found, object)
  found
}

# The fit's own warnings were given when it was made.
warn_of_news <- function(result, object) {
  for (text in setdiff(result$warnings, object$result$warnings)) caution(text)
}

quietly <- function(expr) suppressWarnings(expr, classes = "polymix_warning")

by_ml <- function(object) if (is_reml(object)) refitted(object, list(reml = NULL, df = NULL, ml = TRUE)) else object

# Returns the fit whose tests have these degrees of freedom. `name` is the argument that asked for them.
with_degrees <- function(object, method, name) {
  if (!is_linear(object)) fail("`", name, "` = \"", method, "\" is for linear models. Others have z tests.")
  if ((method == "kenward-roger") != (object$result$errors$kind == "kenward-roger")) {
    object <- refitted(object, list(df = unname(method)))
  }
  if (!has_degrees(object)) caution("`", name, "` = \"", method, "\" is too costly here, so the tests are z tests.")
  object
}

has_degrees <- function(object) any(is.finite(numbers_of(fixed_rows(object), "df")))

# Takes the `ddf` of lmerTest or glmmTMB, or NULL for the fit's own.
with_ddf <- function(object, ddf, method) {
  if (is.null(ddf)) return(object)
  ddf <- choice(ddf, c("satterthwaite", "kenward-roger", "asymptotic", "lme4"))
  if (ddf %in% c("satterthwaite", "kenward-roger")) return(with_degrees(object, ddf, "ddf"))
  if (has_degrees(object)) ignored(method, "ddf", "the tests of this fit always have degrees of freedom")
  object
}
