# One response of a model: its model frame, and the arguments that state it to Polymix.

response_options <- c(
  "link", "residual", "parameter", "ziformula", "dispformula", "zero_inflated", "truncated", "censored", "column",
  "factor", "levels"
)

# `given` holds the unevaluated subset, weights and offset.
state_response <- function(formula, data, family, given, options, shared) {
  if (length(formula) != 3) fail("The formula needs a response on the left of its ~.")
  formula <- without_dot(formula, data)
  scope <- new_scope(data, environment(formula), names(shared$with), shared$plugins)
  left <- variable(formula[[2]], scope, "other")
  right <- translate_terms(formula[[3]], scope)
  if (identical(as_expression(options$ziformula), quote(.))) options$ziformula <- formula[-2]
  options <- translate_options(utils::modifyList(family_options(family), options), scope)
  frame <- evaluate_frame(scope, given, shared$na.action)
  frame <- with_contrasts(frame, c(scope$roles$fixed, scope$roles$slope), shared$contrasts)
  counts <- if (NCOL(frame[[1]]) > 1) count_names(formula[[2]], frame[[1]])
  if (!is.null(counts)) left <- as.call(c(quote(cbind), lapply(counts, as.name)))
  if (!is.null(given$offset)) right <- call("+", right, quote(offset(`(offset)`)))
  if ("(weights)" %in% names(frame)) options$weights <- "(weights)"
  further <- c(shared$with, scope$found)
  options$with <- setNames(sprintf("with %s", names(further)), names(further))
  list(
    formula = formula, family = family, frame = structure(frame, inputs = NULL), inputs = attr(frame, "inputs"),
    roles = scope$roles, offset = given$offset,
    expressions = c(names(Filter(is.call, scope$variables)), counts), further = setNames(further, options$with),
    args = c(as_code(call("~", left, right)), flags(options))
  )
}

as_code <- function(expr) unescaped(deparse1(expr, backtick = TRUE, control = NULL))

# In the C locale, deparse() writes the bytes of an accented name in octal. This puts them back.
unescaped <- function(code) {
  if (!any(grepl("\\", code, fixed = TRUE))) return(code)
  places <- gregexpr("\\\\\\\\(*SKIP)(*FAIL)|\\\\[23][0-7]{2}", code, perl = TRUE)
  regmatches(code, places) <- lapply(regmatches(code, places), function(escapes) {
    rawToChar(as.raw(strtoi(substring(escapes, 2), 8)), multiple = TRUE)
  })
  code
}

name_of <- function(expr) if (is.name(expr)) as.character(expr) else deparse1(expr, backtick = TRUE)

as_expression <- function(x) {
  if (is.character(x)) x <- str2lang(x)
  if (operator(x) == "~") x[[length(x)]] else x
}

translate_options <- function(options, scope) {
  terms <- function(x) as_code(translate_terms(as_expression(x), scope))
  zeros <- options$ziformula %||% options$zero_inflated
  options$zero_inflated <- if (!is.null(zeros) && terms(zeros) != "0") terms(zeros)
  parameters <- lapply(c(options$parameter), as.formula)
  parameters <- setNames(parameters, vapply(parameters, function(formula) deparse1(formula[[2]]), ""))
  if (!is.null(options$dispformula) && terms(options$dispformula) != "1") {
    parameters[[dispersion_name(options$family)]] <- options$dispformula
  }
  options$parameter <- sprintf("%s ~ %s", names(parameters), vapply(parameters, terms, ""))
  if (!is.null(options$residual)) {
    # What only the residuals read plays no part in a prediction.
    roles <- scope$roles
    options$residual <- terms(options$residual)
    scope$roles <- roles
  }
  if (!is.null(options$censored)) {
    options$censored <- as_code(variable(as_expression(options$censored), scope, "other"))
  }
  options$column <- lapply(options$column, function(x) as.character(variable(as_expression(x), scope, "offset")))
  options[setdiff(names(options), c("ziformula", "dispformula"))]
}

evaluate_frame <- function(scope, given, na_action) {
  formula <- as.formula(call("~", scope$variables[[1]], sum_of(scope$variables[-1])), scope$env)
  arguments <- c(list(formula, data = quote(data), na.action = na.pass), Filter(Negate(is.null), given))
  frame <- eval(as.call(c(model.frame, arguments)), list(data = scope$data))
  # R's own names for long expressions differ in their spaces.
  names(frame)[seq_along(scope$variables)] <- names(scope$variables)
  inputs <- inputs_of(scope, given$subset)
  needed <- setdiff(names(frame), scope$roles$member)
  if (anyNA(frame[needed], recursive = TRUE)) {
    omitted <- attr(match.fun(na_action)(frame[needed]), "na.action")
    if (!is.null(omitted)) frame <- structure(frame[-omitted, , drop = FALSE], na.action = omitted)
    if (!is.null(omitted)) inputs <- inputs[-omitted, , drop = FALSE]
  }
  structure(frame, inputs = inputs)
}

# The columns inside calls such as log(x). emmeans needs them, when the data may be gone.
inputs_of <- function(scope, subset) {
  calls <- Filter(is.call, scope$variables[c(scope$roles$fixed, scope$roles$offset)])
  if (length(calls) == 0) return(NULL)
  value <- function(expr) tryCatch(eval(expr, scope$data, scope$env), error = function(e) NULL)
  rows <- NROW(value(scope$variables[[1]]))
  values <- lapply(setNames(nm = unique(unlist(lapply(calls, all.vars)))), function(name) value(as.name(name)))
  inputs <- list2DF(Filter(function(x) is.atomic(x) && length(x) == rows, values), rows)
  if (is.data.frame(scope$data) && nrow(scope$data) == rows) rownames(inputs) <- attr(scope$data, "row.names")
  inputs[value(subset) %||% TRUE, , drop = FALSE]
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

count_names <- function(expr, counts) {
  if (ncol(counts) != 2) fail("A matrix response needs two columns, as in cbind(successes, failures).")
  if (operator(expr) == "cbind" && length(expr) == 3) {
    unname(vapply(as.list(expr)[-1], name_of, ""))
  } else {
    paste0(name_of(expr), 1:2)
  }
}

response_table <- function(part) {
  frame <- part$frame
  if (is.logical(frame[[1]])) storage.mode(frame[[1]]) <- "double"
  if (NCOL(frame[[1]]) > 1) attr(frame[[1]], "parts") <- count_names(part$formula[[2]], frame[[1]])
  as_table(frame, part$expressions)
}

# Evaluates on new rows what a prediction needs, with the fitted bases and scales.
prediction_frame <- function(part, newdata, effects, hidden) {
  learnt <- as.list(attr(terms(part$frame), "predvars"))[-1]
  names(learnt) <- names(part$frame)[seq_along(learnt)]
  learnt <- learnt[unique(unlist(part$roles[c("fixed", "offset", if (effects) c("slope", "group", "member"))]))]
  learnt$`(offset)` <- part$offset
  frame <- as.data.frame(newdata)[0]
  frame$`(row)` <- seq_len(nrow(frame))
  for (name in setdiff(names(learnt), hidden)) {
    value <- eval(learnt[[name]], newdata, environment(part$formula))
    if (NROW(value) != nrow(frame)) fail("'", name, "' has ", NROW(value), " rows, but newdata has ", nrow(frame), ".")
    if (is.factor(value) && is.numeric(part$frame[[name]]) && name %in% c(part$roles$fixed, part$roles$slope)) {
      fail("'", name, "' was fitted as a number, but is a factor in newdata.")
    }
    frame[[name]] <- value
  }
  frame
}
