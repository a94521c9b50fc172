# Methods for generics of car, which R registers once that is loaded.

car_anova_polymix <- function(mod, type = 2, test.statistic = NULL, component = "cond", # nolint: object_name.
                              vcov. = NULL, singular.ok = TRUE, response = NULL, ...) { # nolint: object_name.
  check_dots("Anova", list(...), list(include.rankdef.cols = FALSE))
  type <- test_type(type)
  component <- choice(component, components)
  statistic <- if (!is.null(test.statistic)) choice(test.statistic, c("Chisq", "F"))
  if (!singular.ok && anyNA(fixef(mod, add.dropped = TRUE, component, response))) {
    fail("The model has coefficients that are not estimable, which singular.ok = FALSE refuses.")
  }
  as_fitted <- component == "cond" && is.null(c(vcov., response, statistic))
  if (as_fitted && has_degrees(mod)) {
    message("These are the F tests of anova(), as from lmerTest. For car's own, give test.statistic = \"Chisq\".")
  }
  # Polymix's tests of type II are car's, and allow for empty cells and separation too.
  if (as_fitted && (has_degrees(mod) || type == 2)) return(test_terms(mod, type))
  coded_tests(mod, type, statistic %||% "Chisq", component, response, vcov.)
}

# car's hypotheses are about the coefficients as they are coded, so those of type III depend on the contrasts.
coded_tests <- function(object, type, statistic, component, response, covariance) {
  if (statistic == "F") {
    if (!is.null(covariance)) fail("test.statistic = \"F\" uses Kenward and Roger's covariance, and takes no `vcov.`.")
    object <- with_degrees(object, "kenward-roger", "test.statistic")
  }
  at <- coefficient_places(object, component, response)
  covariance <- given_covariance(object, covariance, component, at) %||% vcov(object, FALSE, component, response)
  responses <- if (is.null(response)) names(object$result$observations) else response_name(object, response)
  responses <- Filter(function(name) has_component(object, name, component), responses)
  rows <- do.call(c, lapply(responses, function(name) {
    hypotheses <- coded_hypotheses(object, name, component, type, at, covariance)
    names(hypotheses) <- paste0(if (is_joint(object) && is.null(response)) paste0(name, ": "), names(hypotheses))
    Map(wald_test, names(hypotheses), hypotheses, MoreArgs = list(object, at, covariance, statistic))
  }))
  keys <- if (statistic == "F") {
    c(`F` = "f", Df = "df", Df.res = "denominatorDf", `Pr(>F)` = "p")
  } else {
    c(Chisq = "chiSquared", Df = "df", `Pr(>Chisq)` = "p")
  }
  as_anova(rows, keys, paste0("Type ", strrep("I", type), " Wald tests of the coefficients of \"", component, "\""))
}

# Takes the `vcov.` of car or emmeans: NULL, a matrix, or a function of the fit that returns one.
given_covariance <- function(object, given, component, at) {
  if (is.null(given)) return(NULL)
  if (is.function(given)) given <- if (component == "cond") given(object) else given(object, component = component)
  given <- as.matrix(given)
  if (!identical(dim(given), rep(length(at), 2))) {
    fail("`vcov.` needs a row and a column for each of the ", length(at), " estimates: ", toString(names(at)), ".")
  }
  if (setequal(colnames(given), names(at)) && identical(rownames(given), colnames(given))) {
    given <- given[names(at), names(at), drop = FALSE]
  }
  given
}

# Returns a matrix of weights for each term. Type II makes them uncorrelated with the terms that contain it.
coded_hypotheses <- function(object, response, component, type, at, covariance) {
  design <- full_design(object, response, component)
  columns <- match(estimate_places(object, response, component, design), at)
  of_terms <- function(numbers) stats::na.omit(columns[attr(design, "assign") %in% numbers])
  fixed <- fixed_terms(object, response, component)
  holds <- attr(fixed, "factors") > 0
  numbers <- setNames(seq_along(labels(fixed)), labels(fixed))
  if (type == 3 && length(of_terms(0)) > 0) numbers <- c(`(Intercept)` = 0, numbers)
  if (length(numbers) == 0) fail("The component \"", component, "\" has no terms to test.")
  lapply(numbers, function(number) {
    own <- of_terms(number)
    weights <- diag(length(at))[own, , drop = FALSE]
    higher <- if (type == 2) of_terms(setdiff(which(apply(holds[holds[, number], , drop = FALSE], 2, all)), number))
    if (length(own) == 0 || length(higher) == 0) return(weights)
    if (anyNA(covariance[c(own, higher), higher])) return(NA * weights)
    weights[, higher] <- -t(solve(covariance[higher, higher], covariance[higher, own, drop = FALSE]))
    weights
  })
}

wald_test <- function(name, weights, object, at, covariance, statistic) {
  used <- colSums(is.na(weights) | weights != 0) > 0
  weights <- weights[, used, drop = FALSE]
  estimate <- weights %*% as_numbers(object$result$estimates$values)[at[used]]
  variance <- weights %*% covariance[used, used, drop = FALSE] %*% t(weights)
  if (nrow(weights) == 0 || anyNA(estimate) || anyNA(variance)) {
    caution("'", name, "' has no test, since the data do not determine its coefficients.")
    return(list(name = name, df = nrow(weights)))
  }
  if (statistic == "F") return(replace(tested_contrast(object, weights, at[used]), "name", name))
  scaled <- estimate / sqrt(diag(variance))
  chi_squared <- sum(scaled * solve(cov2cor(variance), scaled))
  list(name = name, chiSquared = chi_squared, df = nrow(weights),
       p = pchisq(chi_squared, nrow(weights), lower.tail = FALSE))
}

# Asks Polymix to test that some combinations of the fixed effects at these places are zero.
tested_contrast <- function(object, weights, at) {
  equations <- apply(weights, 1, function(row) {
    terms <- sprintf("%s %.17g * %s", ifelse(row < 0, "-", "+"), abs(row), fixed_names(object)[at])
    paste(c("0", terms[row != 0]), collapse = " ")
  })
  quietly(further_results(object, contrast = paste(equations, collapse = "; ")))$contrasts[[1]]
}

# car's default methods take the coefficients from coef(), which for a mixed model are those of each group.
car_vif_polymix <- function(mod, ...) car_default("vif", mod, ...)
car_hypothesis_polymix <- function(model, ...) car_default("linearHypothesis", model, ...)
car_delta_polymix <- function(object, ...) car_default("deltaMethod", object, ...)

car_default <- function(generic, object, ...) {
  method <- utils::getS3method(generic, "default", envir = asNamespace("car"))
  check_dots(generic, list(...), harmless = c("", names(formals(method))))
  method(structure(object, class = c("polymix_fixed", class(object))), ...)
}

coef.polymix_fixed <- function(object, complete = TRUE, ...) fixef(object, ...)
