# Predictions, with all the random terms, some or none.

wants_effects <- function(form) is.null(form) || length(random_terms(form)) > 0

# Returns each random term's grouping, named by what the term means. (1 | a/b) is two terms.
random_terms <- function(expr) {
  if (!is_bar(expr)) return(if (is.call(expr)) do.call(c, unname(lapply(as.list(expr)[-1], random_terms))))
  expand <- function(side) terms(as.formula(call("~", side)))
  groups <- if (operator(expr[[3]]) == "/") lapply(labels(expand(expr[[3]])), str2lang) else list(expr[[3]])
  slopes <- expand(expr[[2]])
  setNames(groups, vapply(groups, function(group) {
    toString(c(attr(slopes, "intercept"), sort(labels(slopes)), "|", sort(all.vars(group))))
  }, ""))
}

# To leave a term out, Polymix is given a new level, whose effect is zero. Returns the variables that get one.
hidden_groups <- function(part, form) {
  fitted <- random_terms(part$formula)
  kept <- random_terms(form)
  if (!all(names(kept) %in% names(fitted))) fail("re.form has a term that the model lacks.")
  hidden <- setdiff(part$roles$group, c(unlist(lapply(kept, all.vars)), part$roles$fixed, part$roles$slope))
  left <- fitted[!names(fitted) %in% names(kept)]
  hidden <- intersect(hidden, unlist(lapply(left, all.vars)))
  for (group in left) {
    if (!(if (operator(group) == ":") any else all)(all.vars(group) %in% hidden)) {
      fail("re.form cannot leave out a term of '", name_of(group), "': that needs a grouping column of its own.")
    }
  }
  hidden
}

predict.polymix <- function(object, newdata = NULL, type = "link", re.form = NULL, # nolint: object_name.
                            se.fit = FALSE, response = NULL, random = NULL, level = NULL, # nolint: object_name.
                            na.action = na.pass, allow.new.levels = NULL, ...) { # nolint: object_name.
  check_dots("predict", list(...), harmless = c("fast", "debug"), list(
    newparams = NULL, random.only = FALSE, terms = NULL, cov.fit = FALSE, zitype = NULL, aggregate = NULL,
    do.bias.correct = FALSE, interval = FALSE
  ))
  type <- choice(type, c("link", "response", "conditional", "zprob", "zero", "table"))
  if (type != "table") ignored("predict", names(c(level = level)), "only type = \"table\" has limits")
  if (!is.null(random) && !is.null(re.form)) fail("`random` and re.form both choose the effects. Give only one.")
  random <- random %||% if (wants_effects(re.form)) "predicted" else "none"
  if (!is.null(object$job$parts)) response <- response_name(object, response %||% 1)
  hidden <- if (length(random_terms(re.form)) > 0) hidden_groups(stated_part(object, response %||% 1), re.form)
  errors <- se.fit || type == "table"
  if (errors && length(hidden) > 0) fail("Standard errors need all the random terms in re.form, or none.")
  table <- rows_to_predict(object, newdata, response, random != "none", hidden)
  options <- flags(list(
    response = response, random = random, scale = if (type == "link") "link", level = level, no_se = !errors,
    type = switch(type, conditional = , zero = type, zprob = "structural")
  ))
  found <- withCallingHandlers(
    decode_table(run_on(object, "predict", c("new", "--out", "out", options), list(new = table))$tables$out),
    polymix_warning = function(warning) on_new_levels(warning$message, allow.new.levels)
  )
  kept <- kept_rows(found$prediction, newdata, na.action)
  found <- found[kept, , drop = FALSE]
  rows <- attr(table, "rows")[kept]
  if (type == "table") return(`rownames<-`(found[-1], rows))
  named <- function(x) if (is.null(newdata)) padded(object, setNames(x, rows), response) else setNames(x, rows)
  if (se.fit) list(fit = named(found$prediction), se.fit = named(found$se)) else named(found$prediction)
}

on_new_levels <- function(text, allowed) {
  if (grepl("(left out)", text, fixed = TRUE)) invokeRestart("muffleWarning")
  if (is.null(allowed) || !grepl("has levels that were not fitted|rows have no level of", text)) return()
  if (allowed) invokeRestart("muffleWarning")
  fail(sub("(\\. Their effects|, so they are predicted).*", ". allow.new.levels = FALSE refuses them.", text))
}

kept_rows <- function(values, newdata, na_action) {
  omitted <- if (!is.null(newdata)) attr(match.fun(na_action)(values), "na.action")
  if (inherits(omitted, "omit")) -omitted else seq_along(values)
}

rows_to_predict <- function(object, newdata, response, effects, hidden) {
  if (is.null(object$job$parts)) {
    if (is.null(newdata)) fail("Give newdata, since this fit was not stated by a formula in R.")
    return(as_table(without_blanks(newdata)))
  }
  part <- part_of(object, response)
  if (!is.null(newdata)) part$frame <- prediction_frame(part, newdata, effects, hidden)
  part$frame[hidden] <- "(left out)"
  response_table(part)
}

# A variable such as d$x, or one in the workspace, would keep the values of the fitted rows.
require_in <- function(newdata, expr, name) {
  free <- function(expr) {
    if (operator(expr) %in% c("$", "@")) return(free(expr[[2]]))
    if (is.call(expr)) unlist(lapply(as.list(expr)[-1], free)) else if (is.name(expr)) as.character(expr)
  }
  if (!any(c(name, free(expr)) %in% names(newdata))) {
    caution("'", deparse1(expr), "' uses no column of newdata, so its values do not come from the new rows. ",
            "In the model, name the columns alone, as in log(size) for log(d$size).")
  }
}

# Evaluates on new rows what a prediction needs, with the fitted bases and scales.
prediction_frame <- function(part, newdata, effects, hidden) {
  needed <- unique(unlist(part$roles[c("fixed", "offset", if (effects) c("slope", "group", "member"))]))
  learnt <- variables_of(part, "predvars")[setdiff(needed, hidden)]
  learnt$`(offset)` <- part$offset
  frame <- evaluate_variables(learnt, newdata, environment(part$formula))
  for (name in names(learnt)) require_in(newdata, learnt[[name]], name)
  for (name in intersect(names(learnt), c(part$roles$fixed, part$roles$slope))) {
    if (is.factor(frame[[name]]) && is.numeric(part$frame[[name]])) {
      fail("'", name, "' was fitted as a number, but is a factor in newdata.")
    }
  }
  if (is.null(part$levels)) frame else without_blank_members(frame, part$roles)
}
