# The model frame: a formula's variables as R evaluates them, on the fitted rows and on new ones.

evaluate_frame <- function(scope, given, na_action) {
  formula <- as.formula(call("~", scope$variables[[1]], sum_of(scope$variables[-1])), scope$env)
  arguments <- c(list(formula, data = quote(data), na.action = na.pass), Filter(Negate(is.null), given))
  frame <- eval(as.call(c(model.frame, arguments)), list(data = scope$data))
  # R's own names for long expressions differ in their spaces.
  names(frame)[seq_along(scope$variables)] <- names(scope$variables)
  attr(attr(frame, "terms"), "predvars") <- with_constants(attr(terms(frame), "predvars"), scope)
  inputs <- inputs_of(scope, given)
  needed <- setdiff(names(frame), scope$roles$member)
  if (anyNA(frame[needed], recursive = TRUE)) {
    omitted <- attr(match.fun(na_action)(frame[needed]), "na.action")
    if (!is.null(omitted)) frame <- structure(frame[-omitted, , drop = FALSE], na.action = omitted)
    if (!is.null(omitted)) inputs <- inputs[-omitted, , drop = FALSE]
  }
  structure(frame, inputs = inputs)
}

value_in <- function(scope, expr) {
  tryCatch(suppressWarnings(eval(expr, scope$data, scope$env)), error = function(e) NULL)
}

# R keeps the centre of scale(x) for new rows, but not that of I(scale(x)^2) or I(x - mean(x)). This keeps those too.
with_constants <- function(variables, scope) {
  delayedAssign("rows", NROW(value_in(scope, scope$variables[[1]])))
  within <- function(expr) {
    plain <- is.call(expr) && !operator(expr) %in% c("$", "@", "[", "[[", "::", "~", "{", "function", "with")
    if (plain) map_arguments(expr, learnt) else expr
  }
  learnt <- function(expr) {
    value <- if (is.call(expr) && length(all.vars(expr)) > 0) value_in(scope, expr)
    if (is.null(value) || !is.atomic(value)) return(expr)
    if (NROW(value) == rows) makepredictcall(value, within(expr)) else value
  }
  as.call(c(as.list(variables)[1:2], lapply(as.list(variables)[-(1:2)], within)))
}

# Evaluates named expressions on new rows.
evaluate_variables <- function(expressions, data, env) {
  frame <- as.data.frame(data)[0]
  frame$`(row)` <- seq_len(nrow(frame))
  for (name in names(expressions)) {
    value <- eval(expressions[[name]], data, env)
    if (NROW(value) != nrow(frame)) fail("'", name, "' has ", NROW(value), " rows, but newdata has ", nrow(frame), ".")
    frame[[name]] <- value
  }
  frame
}

# A member of mm() that is empty adds nothing, as in a file.
without_blank_members <- function(frame, roles) {
  members <- intersect(roles$member, names(frame))
  frame[members] <- lapply(frame[members], blank_as_missing)
  frame
}

# The columns inside calls such as log(x). Marginal means need them, when the data may be gone.
inputs_of <- function(scope, given) {
  calls <- c(Filter(is.call, scope$variables[c(scope$roles$fixed, scope$roles$offset)]), given$offset)
  if (length(calls) == 0) return(NULL)
  value <- function(expr) value_in(scope, expr)
  rows <- NROW(value(scope$variables[[1]]))
  values <- lapply(setNames(nm = unique(unlist(lapply(calls, all.vars)))), function(name) value(as.name(name)))
  inputs <- list2DF(Filter(function(x) is.atomic(x) && length(x) == rows, values), rows)
  if (is.data.frame(scope$data) && nrow(scope$data) == rows) rownames(inputs) <- attr(scope$data, "row.names")
  inputs[value(given$subset) %||% TRUE, , drop = FALSE]
}

# Fixes each factor's levels and contrasts as model.matrix() would choose them now.
with_contrasts <- function(frame, coded, chosen) {
  for (name in names(frame)[-1]) {
    x <- frame[[name]]
    if (name %in% coded && typeof(x) %in% c("character", "logical")) x <- factor(x)
    if (!is.factor(x)) next
    x <- without_unused(x, name)
    frame[[name]] <- if (name %in% coded && nlevels(x) > 1) with_weights(x, chosen[[name]]) else x
  }
  frame
}

without_unused <- function(x, name) {
  if (all(tabulate(x, nlevels(x)) > 0)) return(x)
  if (!is.null(attr(x, "contrasts"))) caution("The contrasts of '", name, "' were dropped with its unused levels.")
  x[, drop = TRUE]
}

with_weights <- function(x, chosen) {
  if (!is.null(chosen)) contrasts(x, if (is.matrix(chosen)) ncol(chosen) else nlevels(x) - 1) <- chosen
  scheme <- attr(x, "contrasts") %||% getOption("contrasts")[[1 + is.ordered(x)]]
  attr(x, "contrasts") <- if (!identical(scheme, "contr.treatment")) as.matrix(contrasts(x))
  x
}
