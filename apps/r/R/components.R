# The linear predictors of a response, by glmmTMB's names: "cond" for the mean, "zi" for the zeros and "disp".

components <- c("cond", "zi", "disp")

# Returns the family's parameter that a component is the predictor of, or NULL for the mean.
parameter_of <- function(object, response, component) {
  switch(
    choice(component, components),
    cond = NULL, zi = "zero", disp = dispersion_name(object$result$families[[response_name(object, response)]])
  )
}

# Returns a component's formula as the user wrote it, or NULL if the model has none.
component_formula <- function(object, response, component) {
  part <- stated_part(object, response)
  parameter <- parameter_of(object, response, component)
  if (is.null(parameter)) return(part$formula)
  sent <- object$result$parameterFormulas[[response_name(object, response)]][[parameter]]
  if (is.null(sent)) return(NULL)
  right <- as_evaluated(str2lang(sent)[[3]], variables_of(part, "variables"))
  as.formula(call("~", right), environment(part$formula))
}

# Puts each variable's expression for its name. That of an offset has the call of offset() in it.
as_evaluated <- function(expr, variables) {
  if (operator(expr) == "offset") expr <- expr[[2]]
  if (is.name(expr)) return(variables[[as.character(expr)]] %||% expr)
  if (is.call(expr)) as.call(c(expr[[1]], lapply(as.list(expr)[-1], as_evaluated, variables))) else expr
}

has_component <- function(object, response, component) {
  parameter <- parameter_of(object, response, component)
  is.null(parameter) || !is.null(object$result$parameterFormulas[[response_name(object, response)]][[parameter]])
}

has_any_component <- function(object, component) {
  any(vapply(names(object$result$observations), has_component, NA, object = object, component = component))
}

# Returns the "variables" of a model frame, or its "predvars" with the fitted bases and scales, by their columns.
variables_of <- function(part, kind) {
  expressions <- as.list(attr(terms(part$frame), kind))[-1]
  setNames(expressions, names(part$frame)[seq_along(expressions)])
}

# Returns the terms of a formula that is made of a model's variables, so that new rows are evaluated as its own were.
learnt_terms <- function(part, formula) {
  found <- terms(formula)
  written <- vapply(variables_of(part, "variables"), name_of, "")
  at <- match(vapply(as.list(attr(found, "variables"))[-1], name_of, ""), written)
  structure(found, predvars = as.call(c(quote(list), unname(variables_of(part, "predvars")[at]))))
}

fixed_terms <- function(object, response, component = "cond") {
  formula <- component_formula(object, response, component) %||%
    fail("The model has no formula for the component \"", component, "\".")
  learnt_terms(stated_part(object, response), fixed_part(formula))
}

fixed_part <- function(formula) {
  formula[[length(formula)]] <- without_bars(formula[[length(formula)]]) %||% 1
  formula
}

# Codes the fitted rows, or those of a grid. The columns are those before any was dropped.
full_design <- function(object, response, component = "cond", grid = NULL) {
  part <- stated_part(object, response)
  fixed <- delete.response(fixed_terms(object, response, component))
  rows <- if (is.null(grid)) part$frame else evaluated_rows(part, fixed, grid)
  factors <- Filter(is.factor, part$frame[vapply(as.list(attr(fixed, "variables"))[-1], name_of, "")])
  for (name in names(factors)) {
    rows[[name]] <- as_fitted(rows[[name]], factors[[name]], part$levels[[name]], name)
  }
  attr(rows, "terms") <- fixed
  model.matrix(fixed, rows, contrasts.arg = lapply(factors, function(x) attr(x, "contrasts") %||% "contr.treatment"))
}

evaluated_rows <- function(part, fixed, grid) {
  names <- vapply(as.list(attr(fixed, "variables"))[-1], name_of, "")
  evaluate_variables(variables_of(part, "predvars")[names], grid, environment(part$formula))
}

# Returns the place among all estimates of each column of a component's design, or NA for one that was dropped.
estimate_places <- function(object, response, component, design) {
  plain <- function(names) gsub("`", "", utf8(unescaped(names)), fixed = TRUE)
  all <- object$result$estimates
  parameter <- parameter_of(object, response, component)
  of_the_mean <- seq_along(all$names) <= length(object$result$fixed)
  own <- which(unlist(all$of) == response_name(object, response) & of_the_mean == is.null(parameter))
  wanted <- if (is.null(parameter)) colnames(design) else sprintf("%s: %s", parameter, colnames(design))
  at <- own[match(plain(as.character(wanted)), plain(unlist(all$names)[own]))]
  lost <- if (is.null(parameter)) setdiff(own, at)
  if (length(lost) > 0) fail("R cannot rebuild the column '", all$names[[lost[1]]], "'.")
  setNames(at, colnames(design))
}

# Returns the places of a component's coefficients, by their names. With `dropped`, columns that have none are NA.
coefficient_places <- function(object, component = "cond", response = NULL, dropped = FALSE) {
  component <- choice(component, components)
  if (component == "cond" && is.null(response) && !dropped) {
    return(setNames(seq_along(object$result$fixed), fixed_names(object)))
  }
  responses <- if (is.null(response)) names(object$result$observations) else response_name(object, response)
  having <- Filter(function(name) has_component(object, name, component), responses)
  at <- unlist(lapply(if (length(having) > 0) having else responses, function(name) {
    at <- estimate_places(object, name, component, full_design(object, name, component))
    if (length(responses) > 1) setNames(at, sprintf("%s: %s", name, names(at))) else at
  }))
  at[dropped | !is.na(at)]
}
