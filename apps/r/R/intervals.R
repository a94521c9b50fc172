# Confidence intervals, in lme4's order and under its names.

confint.polymix <- function(object, parm, level = 0.95, method = c("profile", "Wald", "boot"), nsim = 500,
                            seed = NULL, oldNames = TRUE, signames = oldNames, # nolint: object_name.
                            boot.type = c("perc", "basic", "norm"), component = "all", ...) { # nolint: object_name.
  check_dots("confint", list(...), harmless = "quiet", list(
    FUN = NULL, zeta = NULL, boot.scale = "sdcor", prof.scale = "sdcor", type = "parametric", use.u = FALSE
  ))
  method <- choice(method, c("profile", "Wald", "boot"))
  of_the_bootstrap <- intersect(c("nsim", "seed", "boot.type"), names(match.call()))
  if (method != "boot") ignored("confint", of_the_bootstrap, "the method is not \"boot\"")
  limits <- interval_table(object, level, method, nsim, seed, choice(boot.type, c("perc", "basic", "norm")), signames)
  limits <- limits[component_rows(object, rownames(limits), component), , drop = FALSE]
  if (!missing(parm)) limits <- limits[chosen_rows(object, rownames(limits), parm), , drop = FALSE]
  if (method == "Wald" && has_degrees(object)) {
    message("The Wald limits of the fixed effects use their degrees of freedom, where lme4's use the normal.")
  }
  if (".sig02" %in% rownames(limits) && any(lengths(VarCorr(object)) > 1)) {
    message("As in lme4 2.0, a term's standard deviations precede its correlations. signames = FALSE names them.")
  }
  limits
}

interval_table <- function(object, level, method, nsim = 500, seed = NULL, type = "perc", numbered = FALSE) {
  rows <- switch(
    method,
    profile = further_results(object, level = level, profile = TRUE)$profile,
    Wald = further_results(object, level = level)$intervals,
    boot = jsonlite::parse_json(run_on(object, "bootstrap", flags(
      list(json = TRUE, level = level, replicates = nsim, seed = draw_seed(seed))
    ))$out)$intervals
  )
  if (length(rows) == 0) fail("There are no intervals by the method \"", method, "\", since the fit did not converge.")
  tails <- c(1 - level, 1 + level) / 2
  column <- function(key) numbers_of(rows, key)
  limits <- switch(
    if (method == "boot") type else "perc",
    perc = cbind(column("lower"), column("upper")),
    basic = 2 * column("estimate") - cbind(column("upper"), column("lower")),
    norm = column("estimate") - column("bias") + outer(column("se"), qnorm(tails))
  )
  at <- interval_rows(object, rows, numbered)
  percents <- paste(format(100 * tails, trim = TRUE, scientific = FALSE, digits = 3), "%")
  `dimnames<-`(limits[at, , drop = FALSE], list(names(at), percents))
}

# Returns the places of the rows, by their names: the covariances, the other parameters, the fixed effects.
interval_rows <- function(object, rows, numbered) {
  keys <- paste(texts_of(rows, "of"), texts_of(rows, "name"))
  entries <- as.data.frame(VarCorr(object))
  entries <- entries[!is.na(entries$var1), ]
  own <- is.na(entries$var2)
  at <- match(paste(entries$grp, ifelse(own, sprintf("sd(%s)", entries$var1),
                                        sprintf("cor(%s, %s)", entries$var1, entries$var2))), keys)
  names(at) <- entry_names(entries)
  at <- at[!is.na(at)]
  if (numbered) names(at) <- sprintf(".sig%02d", seq_along(at))
  fixed <- setNames(seq_along(fixed_rows(object)), fixed_names(object))
  others <- setdiff(seq_along(rows), c(at, fixed))
  names(others) <- fixed_names(object, lapply(rows[others], function(row) c(row, response = row$of)))
  names(others)[names(others) == "sd(Residual)"] <- if (numbered) ".sigma" else "sigma"
  c(at, others, fixed)
}

entry_names <- function(entries) {
  ifelse(is.na(entries$var2), sprintf("sd_%s|%s", entries$var1, entries$grp),
         sprintf("cor_%s.%s|%s", entries$var2, entries$var1, entries$grp))
}

# Returns the names that the intervals of some estimates have.
interval_names <- function(object, at) {
  all <- object$result$estimates
  fixed_names(object, Map(function(name, of) list(name = name, response = of), all$names[at], all$of[at]))
}

# As in glmmTMB, the covariances of the random effects belong to "cond", and a family's parameters to "other".
component_rows <- function(object, names, component) {
  component <- choice(component, c("all", "cond", "zi", "other"))
  if (component == "all") return(seq_along(names))
  zeros <- if (component == "zi" || has_any_component(object, "zi")) {
    interval_names(object, coefficient_places(object, "zi"))
  }
  others <- setdiff(c(fixed_names(object, object$result$family), ".sigma", "sigma"), zeros)
  which(switch(component, zi = names %in% zeros, other = names %in% others, cond = !names %in% c(zeros, others)))
}

chosen_rows <- function(object, names, parm) {
  if (is.null(parm)) return(seq_along(names))
  if (identical(parm, "beta_")) return(which(names %in% fixed_names(object)))
  if (identical(parm, "theta_")) return(which(!names %in% fixed_names(object)))
  at <- if (is.character(parm)) match(parm, names) else seq_along(names)[parm]
  if (anyNA(at)) fail("`parm` cannot be ", parm[is.na(at)][1], ". Choose from: ", toString(names), ".")
  at
}
