# One response of a model: the table and the arguments that state it to Polymix.

# `given` holds the unevaluated subset, weights and offset.
state_response <- function(formula, data, family, given, options, shared) {
  if (length(formula) != 3) fail("The formula needs a response on the left of its ~.")
  formula <- without_dot(formula, data)
  scope <- new_scope(data, environment(formula), names(shared$with), shared$plugins)
  left <- variable(formula[[2]], scope, "other")
  right <- translate_terms(formula[[3]], scope)
  if (identical(as_expression(options$ziformula), quote(.))) options$ziformula <- without_offsets(formula)
  options <- translate_options(utils::modifyList(family_options(family), options), scope)
  frame <- evaluate_frame(scope, given, shared$na.action)
  frame <- without_blank_members(frame, scope$roles)
  levels <- declared_levels(frame[-1])
  frame <- with_contrasts(frame, c(scope$roles$fixed, scope$roles$slope), shared$contrasts)
  counts <- if (NCOL(frame[[1]]) > 1) count_names(formula[[2]], frame[[1]])
  if (!is.null(counts)) left <- as.call(c(quote(cbind), lapply(counts, as.name)))
  if (!is.null(given$offset)) {
    right <- call("+", if (is_bar(right)) call("(", right) else right, quote(offset(`(offset)`)))
  }
  if ("(weights)" %in% names(frame)) options$weights <- "(weights)"
  further <- lapply(c(shared$with, scope$found), without_blanks)
  options$with <- setNames(sprintf("with %s", names(further)), names(further))
  list(
    formula = formula, family = family, frame = structure(frame, inputs = NULL), inputs = attr(frame, "inputs"),
    roles = scope$roles, levels = levels, ungrouped = with_missing_level(frame, scope$roles),
    offset = given$offset,
    expressions = c(names(Filter(is.call, scope$variables)), counts), further = setNames(further, options$with),
    args = c(as_code(call("~", left, right)), flags(options))
  )
}

# As in glmmTMB, ziformula = ~ . copies the terms of the mean, but not its offsets.
without_offsets <- function(formula) {
  found <- terms(formula)
  if (is.null(attr(found, "offset"))) return(formula[-2])
  labels <- sub("^(.*[|].*)$", "(\\1)", labels(found))
  reformulate(c(attr(found, "intercept"), labels), env = environment(formula))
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

# Has R evaluate the variables in each option that refers to some.
translate_options <- function(options, scope) {
  options <- from_glmmtmb(options)
  schema <- response_schema()
  for (name in intersect(rownames(schema)[nzchar(schema$refersTo)], names(options))) {
    translate <- function(value) translate_value(as_expression(value), schema[name, "refersTo"], scope)
    value <- options[[name]]
    if (length(value) == 0 || isFALSE(value)) next
    options[[name]] <- switch(schema[name, "kind"],
      formulas = vapply(unname(lapply(c(value), as.formula)), function(x) paste(x[[2]], "~", translate(x)), ""),
      pairs = lapply(value, function(x) as.character(variable(as_expression(x), scope, "offset"))),
      translate(value)
    )
  }
  options
}

translate_value <- function(expr, refers_to, scope) {
  if (refers_to == "covariance") {
    # What only the residuals read plays no part in a prediction.
    roles <- scope$roles
    on.exit(scope$roles <- roles)
  }
  as_code(switch(refers_to,
    terms = translate_terms(expr, scope),
    covariance = translate_residual(expr, scope),
    variable = variable(expr, scope, "other")
  ))
}

# Turns ziformula and dispformula into Polymix's own options.
from_glmmtmb <- function(options) {
  if (!is.null(options$ziformula) && !is.null(options$zero_inflated)) fail("Give ziformula or zero_inflated, not both.")
  zeros <- options$ziformula %||% options$zero_inflated
  options$zero_inflated <- if (!identical(as_expression(zeros), 0)) zeros
  if (!is.null(options$dispformula) && !identical(as_expression(options$dispformula), 1)) {
    name <- dispersion_name(options$family)
    given <- lapply(c(options$parameter), as.formula)
    if (name %in% vapply(given, function(formula) deparse1(formula[[2]]), "")) {
      fail("dispformula and `parameter` both give a formula for ", name, ".")
    }
    options$parameter <- c(given, as.formula(call("~", as.name(name), as_expression(options$dispformula))))
  }
  options[setdiff(names(options), c("ziformula", "dispformula"))]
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
  for (name in intersect(names(part$levels), names(frame))) {
    if (name %in% part$ungrouped) frame[[name]] <- factor(frame[[name]], exclude = NA)
    frame[[name]] <- relabelled(frame[[name]], part$levels[[name]])
  }
  if (is.logical(frame[[1]])) storage.mode(frame[[1]]) <- "double"
  if (NCOL(frame[[1]]) > 1) attr(frame[[1]], "parts") <- count_names(part$formula[[2]], frame[[1]])
  table <- as_table(frame, part$expressions)
  for (k in which(texts_of(table, "name") %in% part$ungrouped)) table[[k]]$optional <- TRUE
  table
}
