# Methods for emmeans, which R registers once that is loaded. `response` chooses one of a joint model.

emmeans_components <- c("cond", "zi", "disp", "response", "cmean")

recover_data_polymix <- function(object, data = NULL, params = "pi", response = 1, component = "cond", ...) {
  part <- stated_part(object, response)
  component <- choice(component, emmeans_components)
  fixed <- if (component %in% components) {
    delete.response(fixed_terms(object, response, component))
  } else {
    terms_of_the_mean(part)
  }
  call <- call("polymix", formula = if (component %in% c("zi", "disp")) formula(fixed) else part$formula)
  if (!is.null(part$offset) && !component %in% c("zi", "disp")) call$offset <- quote(`(offset)`)
  weights <- if (is.null(data)) prior_weights(part$frame)
  if (is.null(data)) {
    data <- part$frame
    data[names(part$inputs)] <- lapply(part$inputs, function(x) if (is.factor(x)) droplevels(x) else x)
    params <- union(params, setdiff(all.vars(fixed), names(data)))
  } else if (!is.null(call$offset)) {
    data$`(offset)` <- eval(part$offset, data, environment(part$formula))
  }
  if (is.null(call$offset)) data$`(offset)` <- NULL
  # With no predictor, emmeans makes up rows of its own.
  if (length(setdiff(all.vars(fixed), params)) == 0 && is.null(call$offset)) weights <- NULL
  emmeans::recover_data(call, fixed, NULL, data = data, params = params, frame = part$frame, pwts = weights, ...)
}

# The mean of the response depends on the predictors of every parameter, and on the family's further columns.
terms_of_the_mean <- function(part) {
  variables <- variables_of(part, "variables")[c(part$roles$fixed, part$roles$offset)]
  own <- fixed_part(part$formula)[[3]]
  learnt_terms(part, as.formula(call("~", sum_of(c(own, unname(variables)))), environment(part$formula)))
}

emm_basis_polymix <- function(object, trms, xlev, grid, response = 1, component = "cond", mode = NULL,
                              lmer.df = NULL, ddf = NULL, vcov. = NULL, rescale = NULL, ...) { # nolint: object_name.
  ignored("emmeans", foreign_arguments(...names()))
  component <- choice(component, emmeans_components)
  ordinal <- component == "cond" && is_ordinal(object, response)
  if (!ordinal) ignored("emmeans", names(c(rescale = rescale[1])), "it is for the latent scale of an ordinal response")
  # For lme4's fits, `mode` is another name for `lmer.df`.
  method <- degrees_method(object, list(lmer.df = lmer.df, ddf = ddf, mode = if (!ordinal) mode))
  if (!is.null(vcov.) && identical(unname(method), "kenward-roger")) {
    fail("Kenward and Roger's method has its own covariance, so it takes no `vcov.`.")
  }
  if (!is.null(method) && is_linear(object)) {
    object <- with_degrees(object, if (method == "asymptotic") "satterthwaite" else method, names(method))
  }
  basis <- if (ordinal) {
    ordinal_basis(object, response, grid, mode %||% "latent", rescale)
  } else if (component %in% components) {
    linear_basis(object, response, component, grid)
  } else {
    mean_basis(object, response, component, grid)
  }
  finite <- has_degrees(object) && !identical(unname(method), "asymptotic") && component == "cond"
  c(estimated(object, basis, component, vcov.), degrees_of(object, basis$at, finite))
}

# emmeans hands every argument to every step, so one is unknown only if none of its own functions has it.
foreign_arguments <- function(names) {
  functions <- Filter(is.function, as.list(asNamespace("emmeans"), all.names = TRUE))
  functions <- functions[!grepl("^\\.?(emm_basis|recover_data)[._]", names(functions))]
  settings <- c(
    "adjust", "alpha", "avgd.over", "bias.adjust", "by.vars", "calc", "cross.adjust", "delta", "df", "estName",
    "estType", "famSize", "infer", "initMesg", "inv.lbl", "level", "methDesc", "misc", "nesting", "null",
    "predict.type", "pri.vars", "side", "sigma", "tran", "tran.mult", "tran.offset", "tran2", "type", "submodel",
    "params", "addl.vars"
  )
  known <- c(settings, unlist(lapply(functions, function(f) names(formals(f)))))
  Filter(function(name) !any(startsWith(known, name)), as.character(names))
}

# Returns the method that was asked for, named by its argument, or NULL for the fit's own.
degrees_method <- function(object, given) {
  given <- Filter(length, given)
  if (length(given) > 1) fail("`", names(given)[1], "` and `", names(given)[2], "` mean the same. Give only one.")
  if (length(given) == 0 && is_linear(object) && is_reml(object) && object$result$errors$kind == "model") {
    given <- Filter(length, list(lmer.df = getOption("emmeans")$lmer.df))
  }
  if (length(given) == 0) return(NULL)
  method <- choice(given[[1]], c("satterthwaite", "kenward-roger", "asymptotic"), names(given))
  if (method != "asymptotic" && !is_linear(object)) ignored("emmeans", names(given), "the model is not linear")
  setNames(method, names(given))
}

# Completes a basis with its estimates, their covariance, and the directions in which the data leave them open.
estimated <- function(object, basis, component, given) {
  all <- object$result$estimates
  open <- basis$aliases
  if (length(all$unbounded) > 0) {
    all$values <- all$point %||% further_results(object)$estimates$point
    unbounded <- vapply(all$unbounded, as_numbers, numeric(length(all$values)))
    open <- cbind(open, replace(matrix(unbounded, length(all$values))[basis$at, , drop = FALSE], is.na(basis$at), 0))
  }
  kept <- basis$at[!is.na(basis$at)]
  covariance <- given_covariance(object, given, if (component %in% components) component else "cond", kept) %||%
    estimate_covariance(object)[kept, kept, drop = FALSE]
  complete <- basis$finish %||% identity
  complete(list(
    X = basis$X, bhat = as_numbers(all$values)[basis$at], nbasis = orthonormal(open), V = covariance, misc = basis$misc
  ))
}

orthonormal <- function(directions) {
  if (!any(directions != 0)) return(matrix(NA))
  parts <- svd(directions, nv = 0)
  parts$u[, parts$d > 1e-8 * parts$d[1], drop = FALSE]
}

degrees_of <- function(object, at, finite) {
  if (!finite) return(list(dffun = function(k, dfargs) Inf, dfargs = list()))
  degrees <- function(k) {
    if (all(k == 0)) Inf else tested_contrast(object, rbind(k), at[!is.na(at)])$denominatorDf %||% Inf
  }
  kind <- object$result$errors$kind
  list(
    dffun = structure(function(k, dfargs) dfargs$degrees(k), mesg = if (kind == "model") "satterthwaite" else kind),
    dfargs = list(degrees = degrees)
  )
}
